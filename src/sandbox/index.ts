import type { RunOptions, RunRequest } from "../runtime/protocol";
import type { RunSeries } from "../runtime/scenarios/series";
import type { Trace } from "../trace/types";

export { LIMITS } from "../runtime/limits";
export { decodeProgram } from "../runtime/program-text";
export type { Progress, RunOptions, RunRequest } from "../runtime/protocol";

/**
 * Runs a program where it can reach no network, storage or DOM. However the program ends, there is a trace: a syntax
 * error ends as "error", and aborting ends as "limit" with what there is. It rejects only if the sandbox's own code
 * cannot be downloaded.
 */
export async function runInSandbox(request: RunRequest, options?: RunOptions): Promise<Trace> {
  const { superviseInIframe } = await import("./iframe");
  return superviseInIframe(request, options);
}

/** For the many runs of a stress. Close it when they are done. */
export async function openRunSeries(signal?: AbortSignal): Promise<RunSeries> {
  return (await import("./iframe")).seriesInIframe(signal);
}
