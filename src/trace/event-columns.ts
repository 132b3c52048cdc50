import type { Detail } from "./details";
import { Awaited, Callback, EventType, FinishKind, LinkKind, Printer, ReadEnding, Route } from "./events";

/** What an event's `value` counts. */
export type ValueUnit =
  | "bytes"
  /** The unit of the chunk's own size: bytes, or characters for a string. */
  | "chunk size"
  /** Whatever the stream's queuing strategy counts; see `NodeInfo.unit`. */
  | "queue size"
  | "count"
  | "milliseconds"
  /** The index of an earlier event. */
  | "event"
  /** The position just after an earlier event, or 0 for none. */
  | "position";

/** What each column of an event holds. A column that is not named holds 0. Every event has a site and a time. */
export interface ColumnMeanings {
  node?: string;
  other?: string;
  chunk?: string;
  /** A unit, or the table that names its numbers. */
  value?: ValueUnit | Record<string, number>;
  detail?: Detail["type"];
}

const CALLBACK: ColumnMeanings = { node: "source, sink or transform", value: Callback };

export const EVENT_COLUMNS: Record<EventType, ColumnMeanings> = {
  [EventType.Create]: { node: "new node" },
  [EventType.Name]: { node: "named node", detail: "text" },
  [EventType.Link]: { node: "downstream", other: "upstream", value: LinkKind },
  [EventType.Lock]: { node: "stream", other: "holder" },
  [EventType.Unlock]: { node: "stream", other: "holder" },
  [EventType.Disturb]: { node: "readable", other: "reader" },
  [EventType.Read]: { node: "readable", other: "reader" },
  [EventType.ReadEnd]: { node: "readable", other: "reader", value: ReadEnding, detail: "error" },
  [EventType.Enqueue]: { node: "stream", other: "producer", chunk: "moved", value: "queue size" },
  [EventType.Pass]: { node: "readable", other: "producer", chunk: "moved", value: Route },
  [EventType.Deliver]: { node: "readable", other: "reader", chunk: "moved", value: Route },
  [EventType.Copy]: { node: "readable", other: "reader", chunk: "copied from", value: "bytes" },
  [EventType.Process]: { node: "writable", other: "sink or transform", chunk: "moved" },
  [EventType.Processed]: { node: "writable", other: "sink or transform", chunk: "finished" },
  [EventType.Forward]: { node: "receiver", other: "sender", chunk: "moved" },
  [EventType.Discard]: { node: "stream", chunk: "dropped", value: "chunk size" },
  [EventType.CloseRequest]: { node: "stream", other: "closer" },
  [EventType.Close]: { node: "stream", other: "closer" },
  [EventType.Cancel]: { node: "readable", other: "canceller", detail: "error" },
  [EventType.CancelSettled]: { node: "readable", other: "canceller" },
  [EventType.Abort]: { node: "writable", other: "aborter", detail: "error" },
  [EventType.Erroring]: { node: "writable", other: "origin of the error", detail: "error" },
  [EventType.Error]: { node: "stream", other: "origin of the error", detail: "error" },
  [EventType.Call]: CALLBACK,
  [EventType.Return]: CALLBACK,
  [EventType.Throw]: { ...CALLBACK, detail: "error" },
  [EventType.Finish]: { node: "worker", value: FinishKind, detail: "error" },
  [EventType.Body]: { node: "request or response", other: "body" },
  [EventType.MarkUsed]: { node: "request or response" },
  [EventType.Describe]: { node: "described node", detail: "http" },
  [EventType.Store]: { node: "cache", other: "reader of the body", detail: "entry" },
  [EventType.Evict]: { node: "cache", detail: "entry" },
  [EventType.Lookup]: { node: "cache", value: "count", detail: "text" },
  [EventType.Refuse]: {
    node: "called node",
    other: "stream at fault",
    chunk: "at fault",
    value: "position",
    detail: "refusal",
  },
  [EventType.Hazard]: { node: "suspect", chunk: "suspect", value: "position", detail: "hazard" },
  [EventType.Await]: { node: "stream", other: "reader or writer", value: Awaited },
  [EventType.Abandon]: { node: "readable", other: "reader", value: "event" },
  [EventType.Resume]: { node: "readable", other: "reader", value: "event" },
  [EventType.Remark]: { node: "subject", detail: "text" },
  [EventType.Log]: { value: Printer, detail: "console" },
  [EventType.Uncaught]: { detail: "error" },
  [EventType.Signal]: { node: "pipe" },
  [EventType.Fact]: { node: "subject", chunk: "subject", value: "position", detail: "fact" },
  [EventType.Alias]: { node: "named node", detail: "text" },
};
