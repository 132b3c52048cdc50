import type { Replay } from "../../trace/replay";
import { applyAsSubject, initialState, touchesQueue, type NodeState } from "../../trace/state";
import type { Steps } from "../steps/steps";

/** What waits in all the queues together, over a run. */
export interface Held {
  /** "chunks" for a run whose queued chunks have no size in bytes. */
  unit: "bytes" | "chunks";
  /** The amount after each step, from step 0. */
  afterStep: Float64Array;
  peak: number;
}

export function heldOverTime(replay: Replay, steps: Steps): Held {
  const bytes = heldIn("bytes", replay, steps);
  if (bytes.peak > 0) return bytes;
  const chunks = heldIn("chunks", replay, steps);
  return chunks.peak > 0 ? chunks : bytes;
}

function heldIn(unit: Held["unit"], replay: Replay, steps: Steps): Held {
  const { trace } = replay;
  const { type, node } = trace.events;
  const amountIn = (state: NodeState): number =>
    unit === "bytes" ? state.queueBytes : state.queueTail - state.queueHead;
  const queues: ({ state: NodeState; arrivals: Uint32Array } | undefined)[] = new Array(trace.nodes.length);
  const afterStep = new Float64Array(steps.count + 1);
  let [held, peak, index] = [0, 0, 0];
  // All the queues are followed in one pass, which is far quicker than a pass for each.
  for (let step = 1; step <= steps.count; step++) {
    for (const end = steps.end(step); index < end; index++) {
      if (!touchesQueue(type[index])) continue;
      const stream = node[index];
      const { state, arrivals } = (queues[stream] ??= {
        state: initialState(trace, stream),
        arrivals: replay.arrivals(stream),
      });
      if (arrivals.length === 0) continue;
      held -= amountIn(state);
      applyAsSubject(state, trace, index, arrivals);
      held += amountIn(state);
    }
    peak = Math.max(peak, (afterStep[step] = held));
  }
  return { unit, afterStep, peak };
}

/** At most `count` values, each the highest of its share, so that no spike is lost. */
export function bucketPeaks(values: Float64Array, count: number): Float64Array {
  if (values.length <= count) return values;
  const peaks = new Float64Array(count);
  for (let i = 0; i < values.length; i++) {
    const bucket = Math.floor((i * count) / values.length);
    if (values[i] > peaks[bucket]) peaks[bucket] = values[i];
  }
  return peaks;
}
