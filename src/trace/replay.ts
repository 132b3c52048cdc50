import { detailAt, type EntryDetail } from "./details";
import { countBelow, EventIndex } from "./event-index";
import { EventType, type TraceEvent } from "./events";
import { Graph } from "./graph";
import { eventAt, eventCount } from "./read";
import { applyAsCounterpart, applyAsSubject, initialState, NEVER, type NodeState } from "./state";
import type { ChunkId, DetailId, NodeId, Position, Site, Trace } from "./types";

const EVENTS_PER_KEYFRAME = 128;

/**
 * The state of any node at any position. Keyframes are kept for each node apart, so that a seek costs the same
 * however long the trace is, and nothing for the nodes that are not asked about.
 */
export class Replay {
  readonly trace: Trace;
  readonly graph: Graph;
  /** The last position. */
  readonly length: Position;
  readonly #mentions: EventIndex;
  readonly #arrivals: EventIndex;
  readonly #keyframes = new Map<NodeId, NodeState[]>();

  constructor(trace: Trace) {
    this.trace = trace;
    this.length = eventCount(trace);
    this.graph = new Graph(trace);
    this.#mentions = EventIndex.ofMentions(trace);
    this.#arrivals = EventIndex.ofArrivals(trace);
  }

  event(index: number): TraceEvent {
    return eventAt(this.trace, index);
  }

  /** Where in the program an event belongs, if that is known. */
  siteOf(index: number): Site | undefined {
    const site = this.trace.events.site[index];
    return site ? this.trace.sites[site] : undefined;
  }

  timeAt(position: Position): number {
    return this.trace.events.time[Math.min(position, this.length) - 1] ?? 0;
  }

  /** The indices of the events that mention a node. */
  history(node: NodeId): Uint32Array {
    return this.#mentions.of(node);
  }

  /** The indices of a stream's Enqueue events. */
  arrivals(stream: NodeId): Uint32Array {
    return this.#arrivals.of(stream);
  }

  state(node: NodeId, position: Position = this.length): NodeState {
    const history = this.history(node);
    const applied = countBelow(history, position);
    const keyframe = Math.floor(applied / EVENTS_PER_KEYFRAME);
    const state = keyframe === 0 ? initialState(this.trace, node) : { ...this.#keyframesOf(node)[keyframe] };
    this.#apply(state, node, history, keyframe * EVENTS_PER_KEYFRAME, applied);
    return state;
  }

  /** Shows a node's state after each of its events, in one pass. The state is reused, so copy what you keep. */
  scan(node: NodeId, visit: (state: NodeState, index: number) => void): void {
    const history = this.history(node);
    const arrivals = this.arrivals(node);
    const state = initialState(this.trace, node);
    for (let i = 0; i < history.length; i++) {
      this.#applyEvent(state, node, history[i], arrivals);
      visit(state, history[i]);
    }
  }

  /** The first `limit` chunks in the queue of a stream that is in this state, next to leave first. */
  queue(stream: NodeId, state: NodeState, limit: number = Infinity): ChunkId[] {
    const queued = this.arrivals(stream).subarray(state.queueHead, Math.min(state.queueTail, state.queueHead + limit));
    return Array.from(queued, (arrival) => this.trace.events.chunk[arrival]);
  }

  /** What `desiredSize` gives for a stream in this state. At 0 or less, a stream asks for no more. */
  desiredSize(stream: NodeId, state: NodeState): number | null {
    if (state.status === "errored" || state.status === "erroring") return null;
    if (state.status === "closed") return 0;
    return (this.trace.nodes[stream].highWaterMark ?? 0) - state.queueSize;
  }

  /** The index of the event that made `bodyUsed` true for a Request or Response, or NEVER. */
  bodyUsedAt(frame: NodeId, position: Position = this.length): number {
    const { body, disturbedAt } = this.state(frame, position);
    return body === 0 || disturbedAt !== NEVER ? disturbedAt : this.state(body, position).disturbedAt;
  }

  cacheEntries(cache: NodeId, position: Position = this.length): EntryDetail[] {
    const { type, detail } = this.trace.events;
    const history = this.history(cache);
    const stored = new Set<DetailId>();
    for (const index of history.subarray(0, countBelow(history, position))) {
      if (type[index] === EventType.Store) stored.add(detail[index]);
      else if (type[index] === EventType.Evict) stored.delete(detail[index]);
    }
    return [...stored].flatMap((id) => detailAt(this.trace, id, "entry") ?? []);
  }

  #keyframesOf(node: NodeId): NodeState[] {
    let keyframes = this.#keyframes.get(node);
    if (keyframes) return keyframes;
    const history = this.history(node);
    const state = initialState(this.trace, node);
    keyframes = [{ ...state }];
    for (let end = EVENTS_PER_KEYFRAME; end <= history.length; end += EVENTS_PER_KEYFRAME) {
      this.#apply(state, node, history, end - EVENTS_PER_KEYFRAME, end);
      keyframes.push({ ...state });
    }
    this.#keyframes.set(node, keyframes);
    return keyframes;
  }

  #apply(state: NodeState, node: NodeId, history: Uint32Array, from: number, to: number): void {
    const arrivals = this.arrivals(node);
    for (let i = from; i < to; i++) this.#applyEvent(state, node, history[i], arrivals);
  }

  #applyEvent(state: NodeState, node: NodeId, index: number, arrivals: Uint32Array): void {
    if (this.trace.events.node[index] === node) applyAsSubject(state, this.trace, index, arrivals);
    else applyAsCounterpart(state, this.trace, index);
  }
}
