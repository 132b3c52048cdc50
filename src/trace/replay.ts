import { detailAt, type EntryDetail } from "./details";
import { countBelow, EventIndex } from "./event-index";
import { EventType, type TraceEvent } from "./events";
import { Graph } from "./graph";
import { eventAt, eventCount } from "./read";
import { atOnce, type Work } from "./slices";
import { applyAsCounterpart, applyAsSubject, initialState, NEVER, touchesQueue, type NodeState } from "./state";
import type { ChunkId, DetailId, NodeId, Position, Site, Trace } from "./types";

const EVENTS_PER_KEYFRAME = 128;
const EVENTS_PER_SLICE = 10_000;

type QueueState = Pick<NodeState, "queueHead" | "queueTail" | "queueSize" | "queueBytes" | "queueCharacters">;

interface Indices {
  graph: Graph;
  mentions: EventIndex;
  arrivals: EventIndex;
}

function* buildIndices(trace: Trace): Work<Indices> {
  return {
    graph: yield* Graph.build(trace),
    mentions: yield* EventIndex.ofMentions(trace),
    arrivals: yield* EventIndex.ofArrivals(trace),
  };
}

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

  /** Builds a replay a little at a time, with the keyframes of its busiest nodes, so that no first seek is slow. */
  static *build(trace: Trace): Work<Replay> {
    const replay = new Replay(trace, yield* buildIndices(trace));
    for (let node = 1; node < trace.nodes.length; node++) {
      const history = replay.history(node);
      for (let seen = EVENTS_PER_SLICE; seen < history.length; seen += EVENTS_PER_SLICE) {
        yield replay.state(node, history[seen]);
      }
      if (node % EVENTS_PER_SLICE === 0) yield;
    }
    return replay;
  }

  constructor(trace: Trace, { graph, mentions, arrivals }: Indices = atOnce(buildIndices(trace))) {
    this.trace = trace;
    this.length = eventCount(trace);
    this.graph = graph;
    this.#mentions = mentions;
    this.#arrivals = arrivals;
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
    const state = keyframe === 0 ? initialState(this.trace, node) : { ...this.#keyframe(node, history, keyframe) };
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

  /** A quicker `scan`, of only the events that can change a stream's queue. */
  scanQueue(stream: NodeId, visit: (state: QueueState, index: number) => void): void {
    const { type, node } = this.trace.events;
    const history = this.history(stream);
    const arrivals = this.arrivals(stream);
    const state = initialState(this.trace, stream);
    for (let i = 0, count = history.length; i < count; i++) {
      const index = history[i];
      if (!touchesQueue(type[index]) || node[index] !== stream) continue;
      applyAsSubject(state, this.trace, index, arrivals);
      visit(state, index);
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

  #keyframe(node: NodeId, history: Uint32Array, wanted: number): NodeState {
    let keyframes = this.#keyframes.get(node);
    if (!keyframes) this.#keyframes.set(node, (keyframes = [initialState(this.trace, node)]));
    for (let last = keyframes.length - 1; last < wanted; last++) {
      const state = { ...keyframes[last] };
      this.#apply(state, node, history, last * EVENTS_PER_KEYFRAME, (last + 1) * EVENTS_PER_KEYFRAME);
      keyframes.push(state);
    }
    return keyframes[wanted];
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
