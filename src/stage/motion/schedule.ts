import { EventType, hopOf, Route, type Hop, type TraceEvent } from "../../trace/events";
import type { Replay } from "../../trace/replay";
import type { ChunkId, NodeId, Position } from "../../trace/types";
import { clamp, lengthOf, mixPoints, type Point } from "../geometry";
import { lineBetween, wireKey, type Layout } from "../layout/layout";
import { signalsOf, type SignalKind } from "./signals";

/** Times are in beats. A short hop takes one. */
export interface BeatRange {
  start: number;
  end: number;
}

export interface Leg extends BeatRange {
  from: NodeId;
  to: NodeId;
  line: Point[];
  /** True if the chunk is written straight into the reader's buffer. */
  zeroCopy?: boolean;
}

/** From `time` on, a node is drawn as it is at `position`. */
export interface Cue {
  time: number;
  position: Position;
}

/** When each thing in a step happens: what depends on something waits for it, and the rest runs side by side. */
export interface Schedule {
  beats: number;
  legs: Map<ChunkId, Leg[]>;
  signals: (Leg & { kind: SignalKind })[];
  cues: Map<NodeId, Cue[]>;
  /** Events before this position are not played, as there are too many. They take effect at once. */
  playedFrom: Position;
  /** The node where the last thing happens, or 0. */
  focus: NodeId;
}

const MAX_EVENTS = 240;
const PIXELS_PER_BEAT = 130;
/** How far behind each other chunks follow along one edge. */
const HEADWAY = 0.4;

export function schedule(replay: Replay, layout: Layout, from: Position, to: Position): Schedule {
  const playedFrom = Math.max(from, to - MAX_EVENTS);
  const events = Array.from({ length: to - playedFrom }, (_, i) => replay.event(playedFrom + i));
  const scheduler = new Scheduler(replay, layout, playedFrom);
  // A request going up would only blur the sight of a chunk, or of other news, coming down.
  const showsReads = events.every(
    (event) => !hopOf(event) && signalsOf(replay, event).every(({ kind }) => kind === "read"),
  );
  for (const event of events) scheduler.add(event, showsReads);
  scheduler.result.focus ||= lastActive(replay, layout, playedFrom);
  return scheduler.result;
}

/** For a step that touches no node, such as a line that is printed. */
function lastActive({ trace }: Replay, layout: Layout, position: Position): NodeId {
  const recent = trace.events.node.subarray(Math.max(0, position - MAX_EVENTS), position);
  return [...recent].findLast((node) => layout.spots.has(node)) ?? 0;
}

class Scheduler {
  readonly result: Schedule;
  readonly #replay: Replay;
  readonly #layout: Layout;
  readonly #clocks = new Map<NodeId, number>();
  readonly #lastDepartures = new Map<string, number>();

  constructor(replay: Replay, layout: Layout, playedFrom: Position) {
    this.#replay = replay;
    this.#layout = layout;
    this.result = { beats: 1, legs: new Map(), signals: [], cues: new Map(), playedFrom, focus: 0 };
  }

  add(event: TraceEvent, showsReads: boolean): void {
    const hop = hopOf(event);
    // A Copy leaves its chunk in the queue; the Deliver that follows carries the bytes.
    if (hop && event.type !== EventType.Copy) this.#addHop(hop, event);
    for (const { kind, from, to } of signalsOf(this.#replay, event)) {
      if (kind === "read" && !showsReads) continue;
      const isRepeat = this.result.signals.some((sent) => sent.kind === kind && sent.from === from && sent.to === to);
      const leg = isRepeat ? undefined : this.#travel(from, to, this.#clocks.get(from) ?? 0);
      if (leg)
        this.result.signals.push({ ...leg, kind, line: [...this.#middleOf(from), ...leg.line, ...this.#middleOf(to)] });
    }
    for (const node of [event.other, event.node]) {
      if (!this.#layout.spots.has(node) && !this.#layout.frames.has(node)) continue;
      const cues = this.result.cues.get(node) ?? [];
      cues.push({ time: this.#clocks.get(node) ?? 0, position: event.index + 1 });
      this.result.cues.set(node, cues);
      // A page opens long before anything reaches it, and far from whatever else is drawn.
      if (event.type === EventType.Create && this.#replay.trace.nodes[node].kind === "page") continue;
      if (this.result.legs.size === 0 || hop?.to === node) this.result.focus = node;
    }
  }

  #addHop({ chunk, from, to }: Hop, { type, value }: TraceEvent): void {
    const { legs } = this.result;
    const own = legs.get(chunk) ?? [];
    const before = own.at(-1) ?? legs.get(this.#replay.trace.chunks.parent[chunk])?.findLast((leg) => leg.to === from);
    const leg = this.#travel(from, to, before?.end ?? 0);
    if (!leg) return;
    leg.zeroCopy = (type === EventType.Pass || type === EventType.Deliver) && value === Route.ZeroCopy;
    legs.set(chunk, [...own, leg]);
  }

  #travel(from: NodeId, to: NodeId, earliest: number): Leg | undefined {
    const [source, target] = [this.#layout.spots.get(from), this.#layout.spots.get(to)];
    if (!target) return undefined;
    const line = lineBetween(this.#layout, from, to) ?? [source?.outlet ?? target.inlet, target.inlet];
    const key = wireKey(from, to);
    const start = Math.max(earliest, (this.#lastDepartures.get(key) ?? -HEADWAY) + HEADWAY);
    const end = start + clamp((lengthOf(line) + target.box.width / 2) / PIXELS_PER_BEAT, 0.7, 3);
    this.#lastDepartures.set(key, start);
    this.#advance(from, start);
    this.#advance(to, end - 0.2);
    this.result.beats = Math.max(this.result.beats, end);
    return { from, to, line, start, end };
  }

  #middleOf(node: NodeId): Point[] {
    const spot = this.#layout.spots.get(node);
    return spot ? [mixPoints(spot.inlet, spot.outlet, 0.5)] : [];
  }

  #advance(node: NodeId, time: number): void {
    this.#clocks.set(node, Math.max(this.#clocks.get(node) ?? 0, time));
  }
}
