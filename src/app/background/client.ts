import type { AnalysisPart } from "../../analysis/digest";
import { inSlices } from "../../trace/slices";
import type { Input, JobName, Output } from "./jobs";
import { Assembly, piecesOf } from "./pieces";
import type { FromWorker, ToWorker } from "./protocol";
import workerScript from "./worker?script";

export interface JobOptions {
  /** Ends the job, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  onPart?: (part: AnalysisPart) => void;
}

let scriptUrl: string | undefined;

/**
 * Does a job in a worker of its own, whose memory is freed as soon as the job is over. Where the page's Content
 * Security Policy allows no such worker, the page does the job itself.
 */
export async function inWorker<Name extends JobName>(
  job: Name,
  input: Input<Name>,
  options: JobOptions = {},
): Promise<Output<Name>> {
  const worker = await startWorker();
  if (!worker) return (await import("./jobs")).JOBS[job](input as never, () => {}) as Output<Name>;
  try {
    const post = (message: ToWorker): void => worker.postMessage(message);
    await inSlices(
      (function* () {
        for (const piece of piecesOf(input)) yield post({ piece });
      })(),
      options.signal,
    );
    post({ job });
    return await resultOf(worker, post, options);
  } finally {
    worker.terminate();
  }
}

/** The script is text, so that an embed on another origin needs no CORS header to start it. */
function startWorker(): Promise<Worker | undefined> {
  return new Promise<Worker | undefined>((resolve) => {
    const worker = new Worker(
      (scriptUrl ??= URL.createObjectURL(new Blob([workerScript], { type: "text/javascript" }))),
    );
    worker.onmessage = () => resolve(worker);
    worker.onerror = () => resolve(undefined);
  }).catch(() => undefined);
}

function resultOf<T>(worker: Worker, post: (message: ToWorker) => void, { signal, onPart }: JobOptions): Promise<T> {
  const result = new Assembly<T>();
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    signal?.addEventListener("abort", () => reject(signal.reason));
    worker.onerror = worker.onmessageerror = () =>
      reject(new Error("The worker failed. It may have run out of memory."));
    worker.onmessage = ({ data }: MessageEvent<Exclude<FromWorker, "ready">>) => {
      if (data === "done") resolve(result.whole);
      else if ("error" in data) reject(new Error(data.error));
      else if ("part" in data) onPart?.(data.part);
      else {
        post("next");
        result.add(data.piece);
      }
    };
  });
}
