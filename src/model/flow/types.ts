import type { Api } from "../../trace/apis";
import type { ChunkId, DetailId, NodeId, NodeKind, Position, SiteId } from "../../trace/types";
import type { Ending } from "../node-state";

// Each id is an index into its list in a Flow.
export type CardId = number;
export type LineId = number;
export type StackId = number;

/** Stands in for an id where there is no such card or line. */
export const NONE = -1;

export type CardRole =
  /** One call of fetch(), with the body that it sends and the one that it gets. */
  | "fetch"
  /** A readable stream with its source, or a body that the program made or found in a cache. */
  | "source"
  | "transform"
  | "tee"
  /** A branch of a tee that is piped on, or that nobody reads. */
  | "branch"
  /** A reader, a loop or a call such as text(), with the branch that it reads. */
  | "consumer"
  /** Code that reads one stream and writes to another. */
  | "relay"
  /** Code that writes to a stream. */
  | "producer"
  | "sink"
  | "cache"
  | "page"
  /** A Request or Response that has no body. */
  | "message";

export interface Amount {
  chunks: number;
  /** Strings count toward `characters`, and everything else toward `bytes`. */
  bytes: number;
  characters: number;
}

/** One thing that the program names, or would name. */
export interface Card {
  id: CardId;
  role: CardRole;
  /** The node that stands for the card, and its kind. */
  node: NodeId;
  kind: NodeKind;
  /** All the nodes that are folded into it, oldest first. */
  nodes: NodeId[];
  name: string;
  /** True if the name is the program's own. */
  isNamed: boolean;
  /** The program's other names for its nodes, such as that of a pump's reader. */
  aliases: string[];
  /** What it is, where the name does not say: "POST /v1/chat", "for await". It may be empty. */
  subtitle: string;
  /** Where the program names it or puts it in the pipeline. For one that a function made, that is the call. */
  site: SiteId;
  stack: StackId;
  /** The streams whose queues are the card's, the one that is nearest to its output first. */
  queues: NodeId[];
  /** The stream that `locked` and `disturbed` are about, and the Request or Response that `bodyUsed` is about; or 0. */
  stream: NodeId;
  bodyOwner: NodeId;
  linesIn: LineId[];
  linesOut: LineId[];
  /** For a fetch, the card whose code makes the call while it works on a chunk; or NONE. */
  caller: CardId;
  /** The most that its queues ever hold together. */
  peakQueue: Amount;
  /** The first position at which it exists. */
  bornAt: Position;
  /** The first position at which its work is over. Infinity, with no `ending`, if that never comes. */
  endedAt: Position;
  ending?: Ending;
  /** The error or reason that it ended with, or 0. */
  reason: DetailId;
}

export type LineKind =
  /** A pipe, or a reader or writer that holds the stream at its other end. */
  | "stream"
  /** The program's own code carries the chunks. */
  | "relay"
  /** No chunk travels: one card makes the other's call while it works on a chunk, as a sink may call fetch(). */
  | "call";

export interface Line {
  id: LineId;
  kind: LineKind;
  from: CardId;
  to: CardId;
  /** The pipe, or the cache's own reader, that the line stands for; or 0. */
  node: NodeId;
  /** The call that made it. */
  api: Api;
  site: SiteId;
  bornAt: Position;
  /** The index of the StackLine that it is drawn as. NONE if both its ends are in one stack. */
  stackLine: number;
}

/** The cards that one place in the program made for one purpose. Every card is in one stack, often alone. */
export interface Stack {
  id: StackId;
  /** Oldest first. */
  cards: CardId[];
  /** Its cards' name, with a number if another stack of the pipeline has that name too: "step 2". */
  name: string;
  /** What the members' subtitles have in common: "GET /tracks/….mp3". */
  subtitle: string;
  pipeline: number;
}

/** All the lines from the cards of one stack to those of another. */
export interface StackLine {
  from: StackId;
  to: StackId;
  lines: LineId[];
}

/** Stacks that are joined to each other and to nothing else. */
export interface FlowPipeline {
  name: string;
  /** Upstream first. The lines can form a cycle, through a cache for example, so a few may lead backwards. */
  stacks: StackId[];
  /** Indices into `stackLines`. */
  stackLines: number[];
}

/** A run as its author thinks of it. It is plain data, so it survives `postMessage`. */
export interface Flow {
  cards: Card[];
  lines: Line[];
  stacks: Stack[];
  stackLines: StackLine[];
  /** Oldest first. */
  pipelines: FlowPipeline[];
  /** For each node, its card. NONE for a node that a line stands for. */
  cardOf: Int32Array;
  /** Each event at which a chunk crosses a line, in order, and that line. */
  moves: { event: Uint32Array; line: Uint32Array };
  /** Each change in what a card is doing. Those of card `i` are from `starts[i]` up to `starts[i + 1]`. */
  activities: { starts: Uint32Array; position: Uint32Array; activity: Uint8Array };
}

export interface Move {
  event: number;
  line: LineId;
  chunk: ChunkId;
}

/** What a card spends its time on. "held" is being held back from downstream, and "waiting" is waiting for input. */
export const ACTIVITIES = ["working", "held", "waiting"] as const;
export type Activity = (typeof ACTIVITIES)[number];

export type Phase = "unborn" | "open" | Ending;

export interface CardState {
  phase: Phase;
  /** Only while it is open. */
  activity?: Activity;
  /** What its queues hold. Strings count toward characters, and everything else toward bytes. */
  queued: number;
  queuedBytes: number;
  queuedCharacters: number;
  /** How many chunks they ask for; undefined if they count something else. */
  capacity?: number;
  /** Each is undefined where it does not apply. */
  locked?: boolean;
  disturbed?: boolean;
  bodyUsed?: boolean;
  chunksIn: number;
  bytesIn: number;
  charactersIn: number;
  chunksOut: number;
  bytesOut: number;
  charactersOut: number;
  /** The last chunk to reach it, or 0. */
  lastChunk: ChunkId;
}

export type LineState = "unborn" | "open" | "held" | "ended" | "failed";
