import { runInSandbox, type RunOptions } from "..";
import { readNotes, type RunNotes } from "../../runtime/native/notes";
import { consoleLines } from "../../trace/read";
import type { ConsoleDetail } from "../../trace/details";
import type { RunEnd } from "../../trace/types";

export type { StandIn } from "../../runtime/native/notes";

/** All that can be seen of a run from outside, which is all that there is to see of the browser's. */
export interface VisibleBehaviour extends RunNotes {
  lines: Omit<ConsoleDetail, "type">[];
  end: RunEnd;
  /** Where it ended, or 0. */
  endLine: number;
}

/** Runs a program in the sandbox, on the engine under the standard's rules or on the browser's own classes. */
export async function runToCompare(
  source: string,
  side: "engine" | "browser",
  options?: RunOptions,
): Promise<VisibleBehaviour> {
  const trace = await runInSandbox({ source, comparing: side, previews: false }, options);
  const { end, sites } = trace;
  return { ...readNotes(trace), lines: consoleLines(trace), end, endLine: sites[end.site ?? 0].line };
}
