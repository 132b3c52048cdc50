import type { Analysis } from "../../analysis/analyse";
import type { SaveOptions } from "../../trace/file/serialize";
import type { Trace } from "../../trace/types";

// Work on a small trace is done at once, and only a big one loads the worker.

/** A trace that weighs more than this would hold the page up for a noticeable time. A node weighs as much as 20 events. */
const MOST_WEIGHT = 30_000;
const NODE_WEIGHT = 20;
const MOST_FILE_BYTES = 500_000;
const EVENT_COUNT = /"events"\s*:\s*\{\s*"count"\s*:\s*(\d+)/;

/** Work that the user waits for. */
export interface Task {
  label: string;
  /** How much of it is done, from 0 to 1, where that is known. */
  share?: number;
}

export interface TaskOptions {
  signal?: AbortSignal;
  /** Called only for work that takes a while. */
  onProgress?: (task: Task) => void;
}

function isBig({ events, nodes }: Trace): boolean {
  return events.type.length + NODE_WEIGHT * nodes.length > MOST_WEIGHT;
}

export async function analyseTrace(trace: Trace, options: TaskOptions = {}): Promise<Analysis> {
  if (isBig(trace)) return (await import("./analyse-big")).analyseBig(trace, options);
  return (await import("../../analysis/analyse")).analyse(trace);
}

/** Rejects with one sentence for a person if the bytes are no sound trace file. */
export async function openTraceFile(bytes: Uint8Array, { onProgress }: TaskOptions = {}): Promise<Trace> {
  // Events pack so well that a file's size alone does not tell.
  const events =
    bytes.length > MOST_FILE_BYTES ? Infinity : Number(EVENT_COUNT.exec(new TextDecoder().decode(bytes))?.[1]);
  if (!(events > MOST_WEIGHT)) return (await import("../../trace/file/parse")).parseTraceFile(bytes);
  onProgress?.({ label: "Opening the trace" });
  return (await import("./client")).inWorker("open", bytes);
}

export async function saveTraceFile(trace: Trace, options: SaveOptions): Promise<Blob> {
  const text = isBig(trace)
    ? await (await import("./client")).inWorker("save", { trace, options })
    : (await import("../../trace/file/serialize")).serializeTrace(trace, options);
  return new Blob([text], { type: "application/json" });
}
