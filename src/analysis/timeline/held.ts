import type { Replay } from "../../trace/replay";
import type { Steps } from "../steps/steps";
import { streamsOf } from "./lanes";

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
  const afterStep = new Float64Array(steps.count + 1);
  for (const stream of streamsOf(replay.trace)) {
    if (replay.arrivals(stream).length === 0) continue;
    let before = 0;
    let step = 0;
    replay.scanQueue(stream, (state, index) => {
      const now = unit === "bytes" ? state.queueBytes : state.queueTail - state.queueHead;
      if (now === before) return;
      if (index >= steps.end(step)) step = steps.at(index + 1);
      afterStep[step] += now - before;
      before = now;
    });
  }
  let peak = 0;
  for (let step = 1; step <= steps.count; step++) peak = Math.max(peak, (afterStep[step] += afterStep[step - 1]));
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
