import { easeSinInOut } from "d3-ease";
import { isStream } from "../../model/groups";
import type { Replay } from "../../trace/replay";
import type { ChunkId, NodeId, Position } from "../../trace/types";
import { clamp, mixPoints, pointAlong, type Point } from "../geometry";
import type { Layout } from "../layout/layout";
import { schedule, type Leg, type Schedule, type BeatRange } from "./schedule";
import type { Seat, ChunkSlots } from "./chunk-slots";
import type { SignalKind } from "./signals";

export interface ChunkPose extends Point {
  chunk: ChunkId;
  /** From 0 to 1, as it appears or is taken in. */
  presence: number;
  zeroCopy?: boolean;
}

export interface SignalPose extends Point {
  kind: SignalKind;
  presence: number;
}

/** How long a chunk takes to appear or vanish, in beats. */
const FADE = 0.25;

/** The motion from one position to a later one. Everything here is a pure function of `progress`. */
export class Step {
  readonly from: Position;
  readonly to: Position;
  readonly #schedule: Schedule;
  readonly #after: Map<ChunkId, Seat>;
  readonly #seatsBefore: () => Map<ChunkId, Seat>;
  readonly #routes = new Map<ChunkId, Leg[]>();
  readonly #replay: Replay;
  readonly #layout: Layout;
  readonly #slots: ChunkSlots;

  constructor(replay: Replay, layout: Layout, slots: ChunkSlots, from: Position, to: Position) {
    this.from = from;
    this.to = to;
    this.#replay = replay;
    this.#layout = layout;
    this.#slots = slots;
    this.#schedule = schedule(replay, layout, from, to);
    this.#after = slots.at(to);
    // Scrubbing only ever shows the end of a step, and so never pays for its start.
    let before: Map<ChunkId, Seat> | undefined;
    this.#seatsBefore = () => (before ??= slots.at(from));
  }

  get focus(): NodeId {
    return this.#schedule.focus;
  }

  /** The nodes that a chunk or a signal leaves or reaches. */
  get visited(): NodeId[] {
    const { legs, signals } = this.#schedule;
    return [...[...legs.values()].flat(), ...signals].flatMap(({ from, to }) => [from, to]);
  }

  /** The position whose state a node shows. It changes as chunks and signals reach the node. */
  positionOf(node: NodeId, progress: number): Position {
    if (progress <= 0) return this.from;
    if (progress >= 1) return this.to;
    const time = this.#timeAt(progress);
    return this.#schedule.cues.get(node)?.findLast((cue) => cue.time <= time)?.position ?? this.#schedule.playedFrom;
  }

  chunks(progress: number): ChunkPose[] {
    if (progress <= 0 || progress >= 1) {
      const seats = progress >= 1 ? this.#after : this.#seatsBefore();
      return Array.from(seats, ([chunk, { x, y }]) => ({ chunk, x, y, presence: 1 }));
    }
    const time = this.#timeAt(progress);
    const chunks = new Set([...this.#seatsBefore().keys(), ...this.#after.keys(), ...this.#schedule.legs.keys()]);
    return [...chunks].map((chunk) => this.#pose(chunk, time)).filter(({ presence }) => presence > 0);
  }

  signals(progress: number): SignalPose[] {
    const time = this.#timeAt(progress);
    return this.#schedule.signals
      .filter(({ start, end }) => time > start && time < end)
      .map((signal) => ({
        kind: signal.kind,
        ...pointAlong(signal.line, shareOf(signal, time)),
        presence: Math.min(1, (time - signal.start) / 0.1, (signal.end - time) / 0.1),
      }));
  }

  #timeAt(progress: number): number {
    return easeSinInOut(progress) * this.#schedule.beats;
  }

  #pose(chunk: ChunkId, time: number): ChunkPose {
    const before = this.#seatsBefore().get(chunk);
    const after = this.#after.get(chunk);
    const legs = this.#routeOf(chunk);
    const share = time / this.#schedule.beats;
    if (legs.length === 0) {
      const place = before && after ? mixPoints(before, after, share) : (before ?? after ?? { x: 0, y: 0 });
      const staying = after ? 1 : this.#fadeOut(chunk, time, this.#schedule.beats);
      return { chunk, x: place.x, y: place.y, presence: Math.min(before ? 1 : share, staying) };
    }
    const leg = legs.findLast(({ start }) => start <= time) ?? legs[0];
    const appearing = before ? 1 : (time - legs[0].start) / FADE;
    const staying = after ? 1 : this.#fadeOut(chunk, time, legs[legs.length - 1].end);
    const presence = clamp(Math.min(appearing, staying), 0, 1);
    return { chunk, ...pointAlong(leg.line, shareOf(leg, time)), presence, zeroCopy: leg.zeroCopy };
  }

  /** A chunk gives way to its children as the last of them leaves. With none, it is gone by `end`. */
  #fadeOut(chunk: ChunkId, time: number, end: number): number {
    let lastChildLeaves = -1;
    for (const [other, legs] of this.#schedule.legs) {
      if (this.#replay.trace.chunks.parent[other] === chunk) lastChildLeaves = Math.max(lastChildLeaves, legs[0].start);
    }
    return clamp(((lastChildLeaves < 0 ? end : lastChildLeaves + FADE) - time) / FADE, 0, 1);
  }

  /** The chunk's legs, each drawn out from its edge to where the chunk stands before and after. */
  #routeOf(chunk: ChunkId): Leg[] {
    let route = this.#routes.get(chunk);
    if (route) return route;
    const legs = this.#schedule.legs.get(chunk) ?? [];
    const stopAt = (node: NodeId, seat: Seat | undefined): Point[] => {
      const spot = this.#layout.spots.get(node);
      return seat?.node === node ? [seat] : spot ? [this.#slots.stopAt(spot)] : [];
    };
    route = legs.map((leg, i) => {
      const before = i === 0 ? this.#seatsBefore().get(chunk) : undefined;
      const isMadeHere = i === 0 && !before && this.#replay.trace.chunks.parent[chunk] === 0;
      const start = isMadeHere ? [] : stopAt(leg.from, before);
      return { ...leg, line: [...start, ...leg.line, ...this.#landing(chunk, leg, i === legs.length - 1, stopAt)] };
    });
    this.#routes.set(chunk, route);
    return route;
  }

  #landing(chunk: ChunkId, leg: Leg, isLast: boolean, stopAt: (node: NodeId, seat?: Seat) => Point[]): Point[] {
    const after = isLast ? this.#after.get(chunk) : undefined;
    // One that joins the counted part of a long queue vanishes at the queue's back.
    const { kind } = this.#replay.trace.nodes[leg.to];
    const isCounted = isLast && !after && isStream(kind);
    const end = leg.line[leg.line.length - 1];
    return isCounted ? [{ x: end.x + this.#slots.pitch, y: end.y }] : stopAt(leg.to, after);
  }
}

function shareOf({ start, end }: BeatRange, time: number): number {
  return clamp((time - start) / (end - start), 0, 1);
}
