import type { RunReport } from "./protocol";

export type UncaughtKind = "error" | "unhandledrejection";

/** The little that differs between a browser's worker and Node. Its functions outlive the globals that they came from. */
export interface Platform {
  /** Calls back once microtasks have drained, and any rejection that they left unhandled has been reported. */
  nextTask(callback: () => void): void;
  /** Real milliseconds. */
  realTime(): number;
  /** Returns a function that stops watching. */
  watchUncaught(handler: (error: unknown, kind: UncaughtKind) => void): () => void;
  post(report: RunReport): void;
  /** Only where memory can be measured. */
  memoryExhausted?(): boolean;
}
