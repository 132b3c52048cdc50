import type { Detail } from "../../trace/details";
import type { LiveFinding, PipelineId, PipelineState } from "../../trace/live-feed";
import type { DetailId, NodeId, NodeInfo } from "../../trace/types";
import { charactersIn } from "../limits";
import { CHUNK_WIDTH, ChunkField, EVENT_WIDTH, type ServedRequest } from "../live/batch";
import { grown, Rows } from "../live/rows";
import type { Recording } from "./recording";

/** A kept row has one more column than a batch's: the event's index, or the chunk's id, in its recording. */
export const EVENT_INDEX = EVENT_WIDTH;
export const CHUNK_ID = CHUNK_WIDTH;

/** About how many bytes each takes, with its place in the maps that hold it. */
const OVERHEAD = { pipeline: 1500, node: 300, detail: 150 };

/** What is known of a stream that has not ended, as bits. */
export const Open = { Writable: 1, Closing: 2, Locked: 4 } as const;

/** What has reached one reader, pipe or tee. */
export interface Arrivals {
  taker: NodeId;
  firstTime?: number;
  chunks: number;
  bytes: number;
  characters: number;
}

/**
 * The events of some connected nodes, with the ids that they have in their recording. So two pipelines can become one,
 * and any set of them can be made into a trace.
 */
export class Pipeline {
  readonly recording: Recording;
  /** 0 until it is listed. */
  id: PipelineId = 0;
  readonly events = new Rows(EVENT_WIDTH + 1);
  readonly chunks = new Rows(CHUNK_WIDTH + 1);
  previews = new Uint8Array();
  previewBytes = 0;
  readonly nodes = new Map<NodeId, NodeInfo>();
  readonly details = new Map<DetailId, Detail>();
  /** True once it is too long to take more events. */
  truncated = false;

  /** The request that it answers. There are more of them if several use one stream. */
  request?: ServedRequest;
  readonly requestIds: number[] = [];
  /** The first request that it made itself. */
  readonly http: { method?: string; url?: string; status?: number } = {};
  /** The source of the latest body that it fetched, and how much has come from there. */
  download?: { source: NodeId; bytes: number };
  variable?: string;
  startTime = Infinity;
  lastTime = 0;
  /** Of the nodes that take chunks, the one that was made last is as a rule the end of the line. */
  arrivals: Arrivals = { taker: 0, chunks: 0, bytes: 0, characters: 0 };
  /** Its streams that have not closed or errored, each with its Open bits. */
  readonly openStreams = new Map<NodeId, number>();
  wasCancelled = false;
  hasFailed = false;

  findings: LiveFinding[] = [];
  /** True if an event that often means a finding has come since it was last checked. */
  isAlarmed = false;
  isWaiting = false;
  /** A number that pipelines share if the same things were done to them at the same lines, chunks aside. */
  shape = 0;
  #detailBytes = 0;

  constructor(recording: Recording) {
    this.recording = recording;
  }

  get state(): PipelineState {
    const isOpen = this.request ? this.request.state === "open" : !this.isAtRest;
    if (isOpen && this.recording.hasEnded) return "unfinished";
    if (this.isWaiting) return "waiting";
    if (isOpen) return "open";
    if (this.hasFailed) return "failed";
    return (this.request ? this.request.state === "cancelled" : this.wasCancelled) ? "cancelled" : "finished";
  }

  /** False if it only holds events that belong to no node, such as the console's. */
  get isListed(): boolean {
    return this.nodes.size > 0 || this.findings.length > 0;
  }

  /** True if each of its streams has ended, or holds all that it will ever get and has no reader. */
  get isAtRest(): boolean {
    for (const bits of this.openStreams.values()) if (bits !== Open.Closing) return false;
    return true;
  }

  get hasEnded(): boolean {
    const { state } = this;
    return state !== "open" && state !== "waiting";
  }

  /** About how many bytes of memory it takes. */
  get weight(): number {
    const rows = this.events.cells.byteLength + this.chunks.cells.byteLength + this.previews.length;
    return OVERHEAD.pipeline + rows + this.nodes.size * OVERHEAD.node + this.#detailBytes;
  }

  /** Copies the event that begins at a cell of another table. */
  addEvent(from: Float64Array, start: number, index: number): void {
    const row = this.events.add();
    const { cells } = this.events;
    for (let field = 0; field < EVENT_WIDTH; field++) cells[row + field] = from[start + field];
    cells[row + EVENT_INDEX] = index;
  }

  addChunk(from: Float64Array, start: number, id: number, previews: Uint8Array): void {
    const row = this.chunks.add();
    const { cells } = this.chunks;
    for (let field = 0; field < CHUNK_WIDTH; field++) cells[row + field] = from[start + field];
    cells[row + CHUNK_ID] = id;
    cells[row + ChunkField.PreviewStart] = this.previewBytes;
    const [first, length] = [from[start + ChunkField.PreviewStart], from[start + ChunkField.PreviewLength]];
    if (length <= 0) return;
    const needed = this.previewBytes + length;
    if (needed > this.previews.length) this.previews = grown(this.previews, needed + 256);
    for (let offset = 0; offset < length; offset++) this.previews[this.previewBytes++] = previews[first + offset];
  }

  addDetail(id: DetailId, detail: Detail): void {
    if (this.details.has(id)) return;
    this.details.set(id, detail);
    this.#detailBytes += OVERHEAD.detail + 2 * charactersIn(detail);
  }

  /** Takes over all that another pipeline has. Its events are then out of order, until a trace is made of them. */
  absorb(other: Pipeline): void {
    const { events, chunks, previews } = other;
    for (let row = 0; row < events.count * events.width; row += events.width) {
      this.addEvent(events.cells, row, events.cells[row + EVENT_INDEX]);
    }
    for (let row = 0; row < chunks.count * chunks.width; row += chunks.width) {
      this.addChunk(chunks.cells, row, chunks.cells[row + CHUNK_ID], previews);
    }
    for (const [id, info] of other.nodes) this.nodes.set(id, info);
    for (const [id, detail] of other.details) this.addDetail(id, detail);
    for (const [id, bits] of other.openStreams) this.openStreams.set(id, bits);
    Object.assign(this.http, other.http, { ...this.http });
    this.request ??= other.request;
    this.requestIds.push(...other.requestIds);
    this.download ??= other.download;
    this.variable ??= other.variable;
    this.startTime = Math.min(this.startTime, other.startTime);
    this.lastTime = Math.max(this.lastTime, other.lastTime);
    if (other.arrivals.taker > this.arrivals.taker) this.arrivals = other.arrivals;
    this.shape = (this.shape + other.shape) | 0;
    this.wasCancelled ||= other.wasCancelled;
    this.hasFailed ||= other.hasFailed;
    this.isAlarmed ||= other.isAlarmed || other.findings.length > 0;
  }
}
