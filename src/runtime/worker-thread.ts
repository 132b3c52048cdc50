import type { LoadLibrary } from "./optional-libraries";
import type { RunReport } from "./protocol";

/** `promise` is the one that was rejected, if the error was not thrown. */
export type UncaughtHandler = (error: unknown, promise?: Promise<unknown>) => void;

/** The little that differs between a browser's worker and Node. Its functions outlive the globals that they came from. */
export interface WorkerThread {
  /** Calls back once microtasks have drained, and any rejection that they left unhandled has been reported. */
  nextTask(callback: () => void): void;
  /** Real milliseconds. */
  realTime(): number;
  /** Returns a function that stops watching. */
  watchUncaught(handler: UncaughtHandler): () => void;
  post(report: RunReport): void;
  loadLibrary: LoadLibrary;
  /** Only where memory can be measured. */
  memoryExhausted?(): boolean;
}
