import { isStream } from "../../model/groups";
import type { Replay } from "../../trace/replay";
import type { NodeState } from "../../trace/state";
import type { ChunkId, NodeId, Position } from "../../trace/types";
import { mixPoints, type Box, type Point } from "../geometry";
import type { Layout } from "../layout/layout";
import { CHUNK, STREAM } from "../layout/metrics";
import type { Spot } from "../layout/units";
import { formatAmount } from "../words/status";
import { heldChunk } from "./resting";

export interface Seat extends Point {
  node: NodeId;
}

const DIGIT_WIDTH = 7.5;
const COUNT_PADDING = 12;
const DOORSTEP = 7;

/** The queue's trough, relative to the stream's corner. */
export function trackOf({ box, folded }: Spot): Box {
  const padding = folded ? 5 : STREAM.padding;
  const height = STREAM.trackHeight;
  return { x: padding, y: STREAM.port - height / 2, width: box.width - 2 * padding, height };
}

/** Where chunks rest between steps. A queue fills from the right, where its chunks leave. */
export class ChunkSlots {
  /** Wide enough for the highest number in the trace. */
  readonly chunkWidth: number;
  readonly #replay: Replay;
  readonly #layout: Layout;

  constructor(replay: Replay, layout: Layout) {
    this.#replay = replay;
    this.#layout = layout;
    const { number } = replay.trace.chunks;
    let highest = 0;
    for (let chunk = 0; chunk < number.length; chunk++) highest = Math.max(highest, number[chunk]);
    this.chunkWidth = Math.max(CHUNK.height, String(highest).length * DIGIT_WIDTH + 5);
  }

  get pitch(): number {
    return this.chunkWidth + CHUNK.spacing;
  }

  /** How many of the `queued` chunks are drawn. The rest become a count, which needs room too. */
  drawnOf(spot: Spot, queued: number): number {
    const room = trackOf(spot).width - 1;
    if (queued * this.pitch <= room) return queued;
    const count = formatAmount(queued).length * DIGIT_WIDTH + COUNT_PADDING;
    return Math.max(0, Math.floor((room - count) / this.pitch));
  }

  /** The middle of a place in the queue, relative to the stream's left side. */
  slotX(spot: Spot, slot: number): number {
    const track = trackOf(spot);
    return track.x + track.width - 2 - this.chunkWidth / 2 - slot * this.pitch;
  }

  /** Where a chunk pauses in a node when it has no place in a queue. */
  stopAt(spot: Spot): Point {
    const { kind } = this.#replay.trace.nodes[spot.node];
    if (isStream(kind)) return { x: spot.box.x + this.slotX(spot, 0), y: spot.inlet.y };
    if (kind === "tee" || kind === "pipe" || spot.folded) return mixPoints(spot.inlet, spot.outlet, 0.5);
    // It stands at the door, clear of the node's words.
    return { x: spot.inlet.x + DOORSTEP - this.chunkWidth / 2, y: spot.inlet.y };
  }

  /** Every chunk that is drawn at a position. */
  at(position: Position): Map<ChunkId, Seat> {
    const seats = new Map<ChunkId, Seat>();
    for (const spot of this.#layout.spots.values()) {
      const { node } = spot;
      const state = this.#replay.state(node, position);
      if (isStream(this.#replay.trace.nodes[node].kind)) this.#seatQueue(spot, state, seats);
      else {
        const chunk = heldChunk(this.#replay, node, state, position);
        if (chunk !== 0 && !seats.has(chunk)) seats.set(chunk, { node, ...this.stopAt(spot) });
      }
    }
    return seats;
  }

  #seatQueue(spot: Spot, state: NodeState, seats: Map<ChunkId, Seat>): void {
    const { node } = spot;
    const isWritable = this.#replay.trace.nodes[node].kind === "writable";
    const queue = this.#replay.queue(node, state, this.drawnOf(spot, state.queueTail - state.queueHead));
    if (!isWritable && state.inFlight !== 0 && queue.length === 0) queue.push(state.inFlight);
    queue.forEach((chunk, slot) => {
      // The chunk that a sink is working on keeps its place in the queue, but is drawn at the sink.
      if (isWritable && slot === 0 && chunk === state.inFlight) return;
      seats.set(chunk, { node, x: spot.box.x + this.slotX(spot, slot), y: spot.inlet.y });
    });
  }
}
