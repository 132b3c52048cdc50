// What the live viewer's page and the server that follows a real program say to each other.

/** The page is the live viewer when its address ends in this. */
export const LIVE_HASH = "#live";

/** Server-sent events, relative to the page. The data of each is a FeedMessage as JSON. */
export const FEED_PATH = "live/feed";

/** The text of a trace file: all that is kept at this moment, or with `?pipeline=ID` one pipeline so far. */
export const LIVE_TRACE_PATH = "live/trace.json";

/** Pipelines are numbered from 1 in the order in which they start. */
export type PipelineId = number;

/**
 * A pipeline is "waiting" once it has been open for a long time with nothing moving. It is "unfinished" if its process or
 * page ended before it did.
 */
export type PipelineState = "open" | "waiting" | "unfinished" | "finished" | "cancelled" | "failed";

export interface LiveFinding {
  kind: string;
  severity: "error" | "warning" | "note";
  file: string;
  line: number;
  causeFile?: string;
  causeLine?: number;
  message: string;
}

/** Streams that are connected to each other, or that were made for one request to a server. */
export interface PipelineSummary {
  id: PipelineId;
  /** The first name that the program gave to one of its nodes, or else what made the first of them. */
  name: string;
  /** These three describe the request that a server is answering, or else the first one that the pipeline made. */
  method?: string;
  url?: string;
  status?: number;
  state: PipelineState;
  /** Milliseconds since 1970. */
  startedAt: number;
  /** Milliseconds from its start to its latest event. */
  duration: number;
  /** Milliseconds from its start until the first chunk reached its last reader. */
  timeToFirstChunk?: number;
  /** The size of the response that it sends or receives, or else what has reached its last reader. */
  chunks: number;
  bytes: number;
  characters: number;
  /** The length of its trace. When this changes, the trace is worth asking for again. */
  events: number;
  /** True if it grew too long, so that its trace has stopped while its totals go on. */
  truncated?: boolean;
  findings: LiveFinding[];
}

/** What was given up to stay within the memory bound, or to keep up with the program. */
export interface Dropped {
  finished: number;
  open: number;
  /** Finished pipelines with no sign of trouble that were not checked for findings. */
  unchecked: number;
}

/** What a list or a sentence calls a pipeline. */
export function titleOf({ method, url, name }: PipelineSummary): string {
  return url === undefined ? name : `${method ?? "GET"} ${url}`;
}

export interface FeedMessage {
  /** True for the first message of a connection, which lists every pipeline and replaces what the page had. */
  reset: boolean;
  /** What the person called the program. */
  program: string;
  /** False once the program has ended. The server goes on answering until it is stopped. */
  running: boolean;
  /** Pipelines that are new or have changed. */
  changed: PipelineSummary[];
  /** Pipelines that were dropped, or that became part of the pipeline `into`. */
  removed: { id: PipelineId; into?: PipelineId }[];
  /** Every different finding so far, if that list has changed. It keeps those whose pipeline was dropped. */
  findings?: (LiveFinding & { pipeline?: PipelineId; count: number })[];
  dropped: Dropped;
  /** Sentences for the person, which say what was dropped, or that nothing was recorded and why that may be. */
  notices: string[];
}
