import type { Detail } from "../../trace/details";
import { EventType, LinkKind } from "../../trace/events";
import type { DetailId, NodeId, NodeInfo, Site, SourceFile } from "../../trace/types";
import { CHUNK_WIDTH, ChunkField, EVENT_WIDTH, EventField, type Batch, type Farewell } from "../live/batch";
import { LIVE_LIMITS, RECORDING_LIMITS } from "../limits";
import { REMEMBERED_CHUNKS } from "../live/rolling-log";
import { Pipeline } from "./pipeline";
import { summarise } from "./summarise";

/** Events with no node are kept in pieces of this length, so that the oldest can be dropped. */
const LOOSE_EVENTS = 5000;
/** An error or a request may be named long after it was made, and by another pipeline. */
const REMEMBERED_DETAILS = 4096;
/** With no node, these tell of the program as a whole. Any other is about the pipeline that was last at work. */
const STANDS_ALONE: number[] = [EventType.Log, EventType.Remark, EventType.Refuse, EventType.Uncaught];

/** Hears what becomes of a recording's pipelines. */
export interface Keeper {
  /** It has new events, or news of its request. */
  changed(pipeline: Pipeline): void;
  merged(pipeline: Pipeline, into: Pipeline): void;
  /** Some of its batches never came, so its open pipelines cannot be followed any further. */
  lostTrack(recording: Recording): void;
}

interface RecentBatch {
  batch: Batch;
  /** Which of its chunks a pipeline has taken. */
  taken: Uint8Array;
}

/** Sorts the batches of one process, or one page, into pipelines. */
export class Recording {
  readonly sites: Site[] = [{ source: 0, line: 0 }];
  readonly sources: SourceFile[] = [];
  readonly farewell: Farewell = {};
  startedAt = 0;
  eventCount = 0;
  hasEnded = false;

  readonly #keeper: Keeper;
  readonly #byNode = new Map<NodeId, Pipeline>();
  readonly #byRequest = new Map<number, Pipeline>();
  /** The first node of each recent fetch, by the detail that its nodes share. */
  readonly #fetches = new Map<DetailId, NodeId>();
  /** When each recent remark was made, by its index. A fetch makes one as it is called, long before it has any node. */
  readonly #remarkTimes = new Map<number, number>();
  readonly #remembered = new Map<DetailId, Detail>();
  /** An event can be in the batch after that of its node, chunk or detail, so two are held. */
  #recent: RecentBatch[] = [];
  readonly #unplaced = new Map<NodeId, NodeInfo>();
  /** The kind and size of the latest chunks, which may wait in a queue for many batches before they arrive. */
  readonly #chunkKinds = new Uint8Array(REMEMBERED_CHUNKS);
  readonly #chunkSizes = new Uint32Array(REMEMBERED_CHUNKS);
  #loose?: Pipeline;
  #lastActive: NodeId = 0;

  constructor(keeper: Keeper) {
    this.#keeper = keeper;
  }

  take(batch: Batch): void {
    const { first, events, chunks, end, idle, exitCode } = batch;
    this.startedAt = batch.startedAt;
    Object.assign(this.farewell, end && { end }, idle && { idle }, exitCode !== undefined && { exitCode });
    for (const site of batch.sites) this.sites.push(site);
    this.sources.push(...batch.sources);
    if (first.event > this.eventCount) {
      this.#recent = [];
      this.#keeper.lostTrack(this);
    }
    this.eventCount = first.event;
    batch.nodes.forEach((info, row) => this.#unplaced.set(first.node + row, info));
    batch.details.forEach((detail, row) => {
      if (detail.type === "error" || detail.type === "http") remember(this.#remembered, first.detail + row, detail);
    });
    const taken = new Uint8Array(chunks.length / CHUNK_WIDTH);
    for (let row = 0; row < taken.length; row++) {
      const slot = (first.chunk + row) % REMEMBERED_CHUNKS;
      this.#chunkKinds[slot] = chunks[row * CHUNK_WIDTH + ChunkField.Kind];
      this.#chunkSizes[slot] = chunks[row * CHUNK_WIDTH + ChunkField.Size];
    }
    this.#recent = [{ batch, taken }, ...this.#recent.slice(0, 1)];

    for (let start = 0, index = first.event; start < events.length; start += EVENT_WIDTH, index++) {
      if (events[start + EventField.Type] === EventType.Remark)
        remember(this.#remarkTimes, index, events[start + EventField.Time]);
    }
    // Nodes are joined first, while their pipelines are still empty and cost nothing to join.
    for (let start = 0; start < events.length; start += EVENT_WIDTH) this.#join(batch, start);
    const changed = new Set<Pipeline>();
    for (let start = 0, last; start < events.length; start += EVENT_WIDTH) {
      const pipeline = this.#file(batch, start);
      if (pipeline && pipeline !== last) changed.add((last = pipeline));
    }
    for (const request of batch.requests) {
      const pipeline = this.#byRequest.get(request.id);
      if (!pipeline || (pipeline.request && pipeline.request.id !== request.id)) continue;
      pipeline.request = request;
      pipeline.startTime = Math.min(pipeline.startTime, request.startTime);
      pipeline.lastTime = Math.max(pipeline.lastTime, request.lastTime);
      changed.add(pipeline);
    }
    for (const pipeline of changed) {
      pipeline.truncated ||= pipeline.weight > LIVE_LIMITS.pipelineMemory;
      this.#keeper.changed(pipeline);
    }
  }

  /** Later events of its nodes are ignored. */
  forget(pipeline: Pipeline): void {
    for (const node of pipeline.nodes.keys()) this.#byNode.delete(node);
    for (const request of pipeline.requestIds) this.#byRequest.delete(request);
    if (pipeline === this.#loose) this.#loose = undefined;
  }

  #join({ events, requestOfRow }: Batch, start: number): void {
    const type = events[start + EventField.Type];
    const node = events[start + EventField.Node];
    const other = events[start + EventField.Other];
    if (type === EventType.Create) return this.#place(node, requestOfRow[start / EVENT_WIDTH]);
    if (other === 0 || (type > EventType.Lock && type < EventType.Body)) return;
    // One source that the program hands on to every client must not make all their requests one.
    const isRelay = type === EventType.Link && events[start + EventField.Value] === LinkKind.Relay;
    if (isRelay && [node, other].every((id) => this.#byNode.get(id)?.requestIds.length)) return;
    this.#unite(node, other);
  }

  #place(node: NodeId, request: number | undefined): void {
    const info = this.#unplaced.get(node);
    if (!info) return;
    this.#unplaced.delete(node);
    const relative = info.owner || (info.request && this.#fetches.get(info.request)) || 0;
    const pipeline = request ? this.#ofRequest(request) : (this.#byNode.get(relative) ?? new Pipeline(this));
    if (pipeline.truncated) return;
    pipeline.nodes.set(node, info);
    pipeline.startTime = Math.min(pipeline.startTime, this.#remarkTimes.get(info.calledAt ?? -1) ?? Infinity);
    this.#byNode.set(node, pipeline);
    this.#unite(node, relative);
    if (info.request && relative === 0) remember(this.#fetches, info.request, node);
  }

  #ofRequest(request: number): Pipeline {
    let pipeline = this.#byRequest.get(request);
    if (!pipeline) {
      this.#byRequest.set(request, (pipeline = new Pipeline(this)));
      pipeline.requestIds.push(request);
    }
    return pipeline;
  }

  #unite(node: NodeId, other: NodeId): void {
    const [one, two] = [this.#byNode.get(node), this.#byNode.get(other)];
    if (!one || !two || one === two || one.truncated || two.truncated) return;
    // The one that a person may be looking at stays.
    const isOlder = (one.id || Infinity) - (two.id || Infinity) || two.nodes.size - one.nodes.size;
    const [kept, gone] = isOlder < 0 ? [one, two] : [two, one];
    kept.absorb(gone);
    for (const id of gone.nodes.keys()) this.#byNode.set(id, kept);
    for (const id of gone.requestIds) this.#byRequest.set(id, kept);
    this.#keeper.merged(gone, kept);
  }

  /** Adds an event to its pipeline, and returns that. */
  #file(batch: Batch, start: number): Pipeline | undefined {
    const { events } = batch;
    const index = this.eventCount++;
    const node = events[start + EventField.Node];
    const other = events[start + EventField.Other];
    const pipeline = node === 0 ? this.#homeOfLooseEvent(batch, start) : this.#byNode.get(node);
    if (!pipeline || (other !== 0 && !pipeline.nodes.has(other) && !pipeline.truncated)) return undefined;
    this.#lastActive = node || this.#lastActive;
    const detailId = events[start + EventField.Detail];
    const detail = detailId === 0 ? undefined : this.#detail(detailId);
    const chunk = events[start + EventField.Chunk];
    const slot = chunk % REMEMBERED_CHUNKS;
    summarise(pipeline, events, start, detail, this.#chunkKinds[slot], this.#chunkSizes[slot]);

    if (pipeline.truncated) return pipeline;
    pipeline.addEvent(events, start, index);
    if (detail) this.#keepDetail(pipeline, detailId);
    if (events[start + EventField.Type] === EventType.Create)
      this.#keepDetail(pipeline, pipeline.nodes.get(node)?.request);
    if (chunk !== 0) this.#keepChunk(pipeline, chunk);
    pipeline.truncated =
      pipeline.events.count >= RECORDING_LIMITS.events || pipeline.nodes.size >= RECORDING_LIMITS.nodes;
    return pipeline;
  }

  #homeOfLooseEvent({ events, requestOfRow }: Batch, start: number): Pipeline | undefined {
    const request = requestOfRow[start / EVENT_WIDTH];
    if (request) return this.#ofRequest(request);
    const standsAlone = STANDS_ALONE.includes(events[start + EventField.Type]);
    const related = this.#byNode.get(events[start + EventField.Other] || (standsAlone ? 0 : this.#lastActive));
    if (related) return related;
    if (!this.#loose || this.#loose.events.count >= LOOSE_EVENTS) this.#loose = new Pipeline(this);
    return this.#loose;
  }

  #keepChunk(pipeline: Pipeline, chunk: number): void {
    const recent = chunk >= this.#recent[0].batch.first.chunk ? this.#recent[0] : this.#recent[1];
    const row = recent ? chunk - recent.batch.first.chunk : -1;
    if (row < 0 || recent.taken[row] === 1) return;
    recent.taken[row] = 1;
    pipeline.addChunk(recent.batch.chunks, row * CHUNK_WIDTH, chunk, recent.batch.previews);
  }

  #detail(id: DetailId): Detail | undefined {
    const batch = this.#recent.find((recent) => id >= recent.batch.first.detail)?.batch;
    return batch ? batch.details[id - batch.first.detail] : this.#remembered.get(id);
  }

  #keepDetail(pipeline: Pipeline, id: DetailId | undefined): void {
    const detail = id ? this.#detail(id) : undefined;
    if (!id || !detail) return;
    pipeline.addDetail(id, detail);
    if ("error" in detail) this.#keepDetail(pipeline, detail.error);
  }
}

/** Sets a key, and lets the oldest go once there are too many. */
function remember<T>(map: Map<number, T>, key: number, value: T): void {
  map.set(key, value);
  if (map.size < 2 * REMEMBERED_DETAILS) return;
  for (const old of [...map.keys()].slice(0, REMEMBERED_DETAILS)) map.delete(old);
}
