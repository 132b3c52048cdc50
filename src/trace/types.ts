import type { AddedBlock } from "./added-lines";
import type { Api, Codec } from "./apis";
import type { Detail } from "./details";
import type { RuleName } from "./rules";

// Every table starts with a placeholder, so that id 0 means "none".
export type NodeId = number;
export type ChunkId = number;
export type SiteId = number;
export type DetailId = number;

/** A moment in a trace: the number of events that have happened. Event `i` has happened at position `i + 1`. */
export type Position = number;

export const NODE_KINDS = [
  "source",
  "readable",
  "writable",
  "transform",
  "reader",
  "writer",
  "tee",
  "pipe",
  "sink",
  "request",
  "response",
  "cache",
  "page",
] as const;
export type NodeKind = (typeof NODE_KINDS)[number];

export const PIPE_OPTIONS = ["preventAbort", "preventCancel", "preventClose", "signal"] as const;
export type PipeOption = (typeof PIPE_OPTIONS)[number];

/** What never changes about a node. */
export interface NodeInfo {
  kind: NodeKind;
  /** Words for a person, where the program gives it no name: "network", "branch 2". No logic may read them. */
  label: string;
  /** What made it. */
  api: Api;
  site: SiteId;
  /** For a source or sink, its stream; for either side of a transform, the transform; for a branch, its tee. */
  owner?: NodeId;
  /** For a transform that the platform provides, which one it is. */
  codec?: Codec;
  /** True if the program wrote this source, sink or transform, or calls this reader or writer, itself. */
  userDriven?: boolean;
  highWaterMark?: number;
  /** True if the program chose the high-water mark. */
  explicitHighWaterMark?: boolean;
  /** What the queue's size and high-water mark count. */
  unit?: "chunks" | "bytes" | "custom";
  /** True for a byte stream, and for a BYOB reader. */
  bytes?: boolean;
  /** True for the copy of a request's body that fetch keeps to itself. */
  hiddenCopy?: boolean;
  /** For a pipe, the options that it was given. */
  options?: PipeOption[];
  /** For a cache, the name that it was opened by. */
  cacheName?: string;
  /** For a network source, how many chunks it means to send, where that is known. */
  expectedChunks?: number;
  /** For the nodes of a fetch, how many events had happened when it was called. They all share it. */
  calledAt?: Position;
  /** For the nodes of a fetch, an http detail with the method and URL that were asked for. */
  request?: DetailId;
  /** For a source, sink or transform of the program's, a bit, `1 << callback`, for each Callback that it has. */
  callbacks?: number;
}

export interface SourceFile {
  name: string;
  text: string;
}

/** A place in the program. Lines count from 1, and columns from 0. */
export interface Site {
  /** An index into the trace's sources. */
  source: number;
  line: number;
  /** The stretch of the line to underline, where it is known. */
  column?: number;
  endColumn?: number;
  /** True if the program drops the call's result, so that nothing can wait on it. */
  resultUnused?: boolean;
  resultUse?: ResultUse;
  /** A number that the calls in one function of a source share, and no others. The top level has none. */
  scope?: number;
  /** True if the call is in a `catch` block, or in a function that is given to `catch()`. */
  inCatch?: boolean;
  /** True if a `catch` in the same function, or a `catch()` chained to the call, takes its error. */
  guarded?: boolean;
  /** Where it starts, and where the loop or function around it ends, as offsets in the code that ran. */
  reach?: [start: number, end: number];
  /** The name of the nearest function around it that has one. */
  within?: string;
  /** The variable or key that the call's result is declared as. */
  assignedTo?: string;
  /** The call's first argument, if that is a variable or a property. */
  argument?: string;
  /** The function or class that makes that argument: "splitLines" in `pipeThrough(splitLines())`. */
  argumentMaker?: string;
  /** True if a library made the call, and this is the nearest line of the program's. */
  byLibrary?: boolean;
  /** On a line that completion added, which of those it is, from 1. Its `line` is then 0. */
  addedLine?: number;
}

/** What is done with a call's result at once, with no `await`: dropped with `void`, returned, or tested for truth. */
export const RESULT_USES = ["voided", "returned", "tested", "relied-on", "outlives"] as const;
export type ResultUse = (typeof RESULT_USES)[number];

/** A finished column is the smallest kind of array that holds its numbers. */
export type Column = Uint8Array | Uint16Array | Uint32Array | Float64Array;

/** The fields are those of TraceEvent. Every column is as long as the trace. */
export interface EventColumns {
  type: Uint8Array;
  node: Column;
  other: Column;
  chunk: Column;
  value: Column;
  detail: Column;
  site: Column;
  time: Column;
}

/** The fields are those of ChunkInfo. A preview is a stretch of the trace's `previews`. */
export interface ChunkColumns {
  kind: Uint8Array;
  number: Column;
  parent: Column;
  /** The index of the first event to mention the chunk. */
  born: Column;
  size: Column;
  previewStart: Column;
  previewLength: Column;
}

export type EndKind = "finished" | "stalled" | "error" | "limit";

export interface RunEnd {
  kind: EndKind;
  /** For a person: the error, the limit that was met, or what still waits. */
  message?: string;
  /** For an error, what to do about it, where that is known. The message ends with it. */
  advice?: string;
  /** Where that happened. For a stall, the top-level `await` that never ended. */
  site?: SiteId;
}

/** All that a run leaves behind. Plain data, so it survives `postMessage`. */
export interface Trace {
  sources: SourceFile[];
  rules: RuleName[];
  /** The lines that were added to the first source so that it runs. */
  added?: AddedBlock[];
  /** The stress scenario that the run was under, as `--scenario` takes it. */
  scenario?: string;
  /** True if its times are those of a real program, and not of the virtual clock. */
  realClock?: boolean;
  /** The version of the file that it came from, if that was an earlier one. It lacks the events of later versions. */
  migratedFrom?: number;
  sites: Site[];
  nodes: NodeInfo[];
  details: Detail[];
  events: EventColumns;
  chunks: ChunkColumns;
  previews: Uint8Array;
  end: RunEnd;
}
