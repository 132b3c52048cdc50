import type { Detail } from "../../trace/details";
import type { NodeInfo, RunEnd, Site, SourceFile } from "../../trace/types";

/** The columns of an event's row. */
export const EventField = { Type: 0, Node: 1, Other: 2, Chunk: 3, Value: 4, Detail: 5, Site: 6, Time: 7 } as const;
export const EVENT_WIDTH = 8;

/** The columns of a chunk's row. */
export const ChunkField = { Kind: 0, Number: 1, Parent: 2, Size: 3, PreviewStart: 4, PreviewLength: 5 } as const;
export const CHUNK_WIDTH = 6;

/** As a PreviewLength, it says that the chunk has its parent's preview. */
export const PARENTS_PREVIEW = -1;

/** A request that the program's server is answering. Its times are on the clock of the events. */
export interface ServedRequest {
  id: number;
  method: string;
  url: string;
  status?: number;
  /** "cancelled" means that the client left before the response had ended. */
  state: "open" | "finished" | "cancelled";
  startTime: number;
  firstChunkTime?: number;
  lastTime: number;
  /** What has been written to the response. */
  chunks: number;
  bytes: number;
}

/** The rows that a log has gained since its last batch. Ids go on counting from one batch to the next. */
export interface LogRows {
  /** The index of the first event, and the id of the first row in each other table but the sites. */
  first: { event: number; node: number; detail: number; chunk: number };
  events: Float64Array;
  chunks: Float64Array;
  previews: Uint8Array;
  sites: Site[];
  nodes: NodeInfo[];
  details: Detail[];
  /** The served request behind an event that makes a node or has none, by the event's row in this batch. */
  requestOfRow: Record<number, number>;
}

/** How the program's own process saw its end. */
export interface Farewell {
  /** Set if an error has ended the program. */
  end?: RunEnd;
  /** Set if nothing is left to run. `topLevelWait` is the site of the last `await` outside any function. */
  idle?: { topLevelWait: number };
  /** Set once the process exits. */
  exitCode?: number;
}

/** What a running program sends to whoever keeps its pipelines. */
export interface Batch extends LogRows, Farewell {
  /** When the events' clock began, in milliseconds since 1970. */
  startedAt: number;
  /** The sources that this batch is the first to mention. */
  sources: SourceFile[];
  /** The served requests that are new or have changed. */
  requests: ServedRequest[];
  /** Lines that were kept from the terminal, for --json. */
  printed?: string[];
}

/** What cannot be left out of a batch that there is no room for, if there is any such thing in it. */
export function withoutRows(batch: Batch): Batch | undefined {
  const { sites, sources, end, exitCode } = batch;
  if (sites.length + sources.length === 0 && !end && exitCode === undefined) return undefined;
  const none = new Float64Array();
  return { ...batch, events: none, chunks: none, previews: new Uint8Array(), nodes: [], details: [], requests: [] };
}

/** An encoded batch begins with the lengths of its four parts. */
export const HEADER_BYTES = 16;

// Taken before the program can replace them.
const { stringify, parse } = JSON;
const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];

/** The pieces of a batch's bytes, in order. Some are views of the batch's own arrays. */
export function encodeBatch({ events, chunks, previews, ...rest }: Batch): Uint8Array[] {
  const parts = [events, chunks, previews, encoder.encode(stringify(rest))];
  const header = Uint32Array.from(parts, ({ byteLength }) => byteLength);
  return [header, ...parts].map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength));
}

/** The length of a whole encoded batch, from its header. */
export function encodedLength(header: Uint8Array): number {
  return partLengths(header).reduce((sum, length) => sum + length, HEADER_BYTES);
}

/** `bytes` must begin at the start of their buffer, which the batch goes on using. */
export function decodeBatch(bytes: Uint8Array): Batch {
  let end = HEADER_BYTES;
  const [events, chunks, previews, json] = partLengths(bytes).map((length) => bytes.subarray(end, (end += length)));
  const numbers = (part: Uint8Array): Float64Array => new Float64Array(part.buffer, part.byteOffset, part.length / 8);
  const batch: Batch = { ...parse(decoder.decode(json)), events: numbers(events), chunks: numbers(chunks), previews };
  // JSON writes Infinity as null.
  for (const node of batch.nodes) if (node.highWaterMark === null) node.highWaterMark = Infinity;
  return batch;
}

function partLengths({ buffer, byteOffset }: Uint8Array): number[] {
  return [...new Uint32Array(buffer, byteOffset, HEADER_BYTES / 4)];
}
