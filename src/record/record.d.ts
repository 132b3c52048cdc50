/**
 * Starts recording. Until `stop()`, the global stream classes, `Request`, `Response`, `Headers` and `fetch` are
 * Streamscope's. Throws if a recording is already under way.
 */
export function record(options?: RecordOptions): Recording;

/**
 * The platform's own counterpart of a recorded stream, `{ readable, writable }` pair, `Request`, `Response` or
 * `Headers`, for an API that takes no other. It takes over the stream or body. Any other value is returned as it is.
 */
export function toNative<T>(value: T): T;

export interface RecordOptions {
  /** False keeps the content of chunks out of the trace. */
  previews?: boolean;
}

export interface Recording {
  /** Restores the globals. Streams that were made meanwhile go on working. A second call gives the same result. */
  stop(): RecordResult;
}

export interface RecordResult {
  /** The text of a trace file. */
  readonly trace: string;
  readonly findings: Finding[];
  /** Writes the trace file: to this path under Node, and as a download of this name in a page. */
  save(name?: string): void;
}

export interface Finding {
  /** Such as "body-used", "locked" or "unread-branch". Later versions may add kinds. */
  kind: string;
  severity: "error" | "warning" | "note";
  /** Where the trouble shows. Lines count from 1. */
  file: string;
  line: number;
  /** The earlier line behind it, if there is one. */
  causeFile?: string;
  causeLine?: number;
  message: string;
}
