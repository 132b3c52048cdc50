import type { ChunkId, DetailId, NodeId, SiteId } from "./types";

/**
 * What can happen. EVENT_COLUMNS declares the columns that each type uses, with their units.
 * Trace files store these numbers, so a new type takes a new number.
 */
export const EventType = {
  /** `node` comes into being. */
  Create: 1,
  /** The program calls `node` by the text `detail`. The last name stands for the whole trace. */
  Name: 2,
  /** Chunks can now flow from `other` into `node`; `value` is a LinkKind. A Lock makes an edge too. */
  Link: 3,
  /** The reader, writer, tee or pipe `other` locks the stream `node`. */
  Lock: 4,
  /** `other` releases the stream `node`. */
  Unlock: 5,
  /** The readable `node` is first read or cancelled, by `other` (0 for `stream.cancel()`). */
  Disturb: 6,
  /** `other` asks the readable `node` for a chunk. Each read ends, in order, in one Deliver or ReadEnd. */
  Read: 7,
  /** The oldest read of `other` on `node` ends with no chunk; `value` is a ReadEnding, `detail` any error. */
  ReadEnd: 8,
  /** `chunk` goes from `other` into the queue of the stream `node`; `value` is its size by the queuing strategy. */
  Enqueue: 9,
  /** `chunk` goes from `other` into the readable `node`, past the queue, as a read waits; `value` is a Route. */
  Pass: 10,
  /** `chunk` goes from the readable `node` to `other` and ends its oldest read; `value` is a Route. */
  Deliver: 11,
  /** `value` bytes of `chunk`, first in the queue of `node`, are copied into a buffer of the reader `other`. */
  Copy: 12,
  /** `chunk` goes from the writable `node` to the sink or transform `other`. It counts as queued until Processed. */
  Process: 13,
  /** `other` is done with `chunk`, which leaves the queue of the writable `node`. */
  Processed: 14,
  /** `chunk` goes from `other` to `node`, and neither is a stream: a reader to a cache, or to a pumping source. */
  Forward: 15,
  /** `chunk` is dropped from the stream `node`, just after the Cancel or Error to blame; `value` is how much is lost. */
  Discard: 16,
  /** `other` asks to close the stream `node`, which closes once its queue is empty. */
  CloseRequest: 17,
  /** The stream `node` is closed. */
  Close: 18,
  /** `other` (0 for `stream.cancel()`) cancels the readable `node`, which closes it; `detail` is the reason. */
  Cancel: 19,
  /** The promise of that Cancel settles. */
  CancelSettled: 20,
  /** `other` (0 for `stream.abort()`) aborts the writable `node`; `detail` is the reason. */
  Abort: 21,
  /** The writable `node` will error once its sink is idle; `other` is where the error `detail` came from. */
  Erroring: 22,
  /** The stream `node` is errored; `other` is where the error `detail` came from. */
  Error: 23,
  /** The Callback `value` of the source, sink or transform `node` is called. */
  Call: 24,
  /** That callback's promise fulfils. */
  Return: 25,
  /** That callback throws, or its promise rejects, with the error `detail`. */
  Throw: 26,
  /** The work of `node` (a pipe, consumer, tee, network or page) is over; `value` is an Outcome, `detail` an error. */
  Finish: 27,
  /** The Request or Response `node` now has the body `other` (0 for no body). */
  Body: 28,
  /** A what-if rule marks the body-less `node` as used. */
  MarkUsed: 29,
  /** `node` has the method, URL, status and headers in the http `detail`. */
  Describe: 30,
  /** The cache `node` stores the entry `detail`, read by `other`. */
  Store: 31,
  /** The cache `node` drops the entry whose Store had the same `detail`. */
  Evict: 32,
  /** The cache `node` is asked for the URL in the text `detail`; `value` is the number of matches. */
  Lookup: 33,
  /**
   * A call on `node` (0 if it has none) is refused, as the refusal `detail` says; `other` is the stream at fault.
   * Where its state does not tell why, `chunk` does, or `value` is the position just after the event to blame.
   */
  Refuse: 34,
  /** Something legal but suspect happens to `node` or `chunk`, as the hazard `detail` says. */
  Hazard: 35,
  /** The program awaits a promise of the stream `node`, from `other`; `value` is an Awaited. */
  Await: 36,
  /** A race ends while the read at event `value`, by `other` on `node`, still waits. */
  Abandon: 37,
  /** The program turns back to the abandoned read, or completes the cut JSON, at event `value`. */
  Resume: 38,
  /** The sentence in the text `detail` tells what happens at `node`, such as a redirect. */
  Remark: 39,
  /** The program prints the console `detail`; `value` is a Printer. */
  Log: 40,
  /** The error `detail` is not caught. */
  Uncaught: 41,
  /** The signal that the pipe `node` was given aborts, and the pipe starts to shut down. */
  Signal: 42,
  /** The fact `detail` holds, as FACTS describes. It is for findings, and is never a step. */
  Fact: 43,
  /** A function gives `node` back, and its caller keeps it under the name in the text `detail`. */
  Alias: 44,
} as const;
export type EventType = ValueOf<typeof EventType>;

export const LinkKind = {
  /** The engine moves the chunks. */
  Flow: 0,
  /** The program's own code carries them, as a pump does. */
  Relay: 1,
} as const;
export type LinkKind = ValueOf<typeof LinkKind>;

export const Route = {
  /** The chunk was first in the queue. */
  Queue: 0,
  /** The chunk went straight to a waiting read. */
  Direct: 1,
  /** The source wrote the bytes into the reader's own buffer. */
  ZeroCopy: 2,
  /** The bytes were copied out of the queue, as the Copy events before tell. */
  Copied: 3,
} as const;
export type Route = ValueOf<typeof Route>;

export const ReadEnding = { Done: 0, Failed: 1, Released: 2 } as const;
export type ReadEnding = ValueOf<typeof ReadEnding>;

export const Callback = { Start: 0, Pull: 1, Cancel: 2, Write: 3, Close: 4, Abort: 5, Transform: 6, Flush: 7 } as const;
export type Callback = ValueOf<typeof Callback>;

export const FinishKind = { Done: 0, Failed: 1, Cancelled: 2 } as const;
export type FinishKind = ValueOf<typeof FinishKind>;

export const Awaited = { Ready: 0, Closed: 1 } as const;
export type Awaited = ValueOf<typeof Awaited>;

/** Whether a callback of a source, sink or transform was on the stack. */
export const Printer = { Unknown: 0, Callback: 1, Program: 2 } as const;

type ValueOf<T> = T[keyof T];

/** One row of the event columns. */
export interface TraceEvent {
  index: number;
  type: EventType;
  node: NodeId;
  other: NodeId;
  chunk: ChunkId;
  value: number;
  detail: DetailId;
  /** The call that the event belongs to. For work done later by a pipe, tee or consumer, the call that began it. */
  site: SiteId;
  /** Milliseconds since the run began. */
  time: number;
}

export interface Hop {
  chunk: ChunkId;
  from: NodeId;
  to: NodeId;
}

/** The journey that an event makes a chunk take, if any. */
export function hopOf({ type, node, other, chunk }: TraceEvent): Hop | undefined {
  switch (type) {
    case EventType.Enqueue:
    case EventType.Pass:
    case EventType.Forward:
      return { chunk, from: other, to: node };
    case EventType.Deliver:
    case EventType.Copy:
    case EventType.Process:
      return { chunk, from: node, to: other };
    default:
      return undefined;
  }
}

/** The name of a member of one of the tables above, such as `nameIn(Callback, 1) === "Pull"`. */
export function nameIn<T extends Record<string, number>>(table: T, value: number): keyof T & string {
  return Object.keys(table).find((name) => table[name] === value) ?? String(value);
}
