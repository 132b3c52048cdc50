import type { Replay } from "../../trace/replay";
import { NEVER, type NodeState } from "../../trace/state";
import type { NodeId, Trace } from "../../trace/types";
import type { Steps } from "../steps/steps";

export const LANE_STATES = ["locked", "disturbed", "backpressure", "closed", "errored"] as const;
export type LaneState = (typeof LANE_STATES)[number];

/** From the step at which something became true, to the one at which it stopped (or the last). */
export interface Stretch {
  start: number;
  end: number;
}

export interface Lane {
  /** The step that makes the stream. */
  born: number;
  stretches: Record<LaneState, Stretch[]>;
}

/** Stretches closer than this share of the run are joined, so that a lane stays small however long the run is. */
const FINEST_GAP = 1 / 300;

export function streamsOf({ nodes }: Trace): NodeId[] {
  return nodes.flatMap(({ kind }, id) => (kind === "readable" || kind === "writable" ? [id] : []));
}

export function laneOf(replay: Replay, steps: Steps, stream: NodeId): Lane {
  const stretches: Lane["stretches"] = { locked: [], disturbed: [], backpressure: [], closed: [], errored: [] };
  const highWaterMark = replay.trace.nodes[stream].highWaterMark ?? 0;
  let flags = 0;
  replay.scan(stream, (state, index) => {
    const next = flagsOf(state, highWaterMark);
    if (next === flags) return;
    const step = steps.at(index + 1);
    LANE_STATES.forEach((name, bit) => {
      if (((next ^ flags) >> bit) & 1) toggle(stretches[name], Boolean((next >> bit) & 1), step, steps.count);
    });
    flags = next;
  });
  return { born: steps.at(replay.graph.createdAt(stream) + 1), stretches };
}

/** A bit for each of LANE_STATES. */
function flagsOf(
  { holder, disturbedAt, status, queueHead, queueTail, queueSize }: NodeState,
  highWaterMark: number,
): number {
  const open = status === "readable" || status === "writable";
  return (
    (holder !== 0 ? 1 : 0) |
    (disturbedAt !== NEVER ? 2 : 0) |
    (open && queueTail > queueHead && queueSize >= highWaterMark ? 4 : 0) |
    (status === "closed" ? 8 : 0) |
    (status === "errored" || status === "erroring" ? 16 : 0)
  );
}

function toggle(stretches: Stretch[], on: boolean, step: number, lastStep: number): void {
  const last = stretches.at(-1);
  if (last && !on) last.end = step;
  else if (last && step - last.end <= lastStep * FINEST_GAP) last.end = lastStep;
  else stretches.push({ start: step, end: lastStep });
}
