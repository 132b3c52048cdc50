import type { Analysis } from "../../../analysis/analyse";
import { heldOverTime, type Held } from "../../../analysis/timeline/held";

export type Both<T> = [own: T, other: T];

/**
 * Two runs on one clock. At each moment, whichever run has the earlier next step takes it, and both do if their steps
 * fall at the same virtual time. So no step is skipped, and neither run is ever ahead in time.
 */
export interface Moments {
  /** Moments count from 1; moment 0 is the empty start. */
  count: number;
  time: Float64Array;
  /** The step that each run has reached. */
  steps: Both<Uint32Array>;
}

export function mergeByTime(runs: Both<Analysis>): Moments {
  const most = runs[0].steps.count + runs[1].steps.count + 1;
  const time = new Float64Array(most);
  const reached: Both<Uint32Array> = [new Uint32Array(most), new Uint32Array(most)];
  const nextTime = (side: number, moment: number): number => {
    const { steps, replay } = runs[side];
    const step = reached[side][moment];
    return step < steps.count ? replay.timeAt(steps.end(step + 1)) : Infinity;
  };
  let count = 0;
  for (; ; count++) {
    const left = nextTime(0, count);
    const right = nextTime(1, count);
    if (left === Infinity && right === Infinity) break;
    time[count + 1] = Math.min(left, right);
    reached[0][count + 1] = reached[0][count] + (left <= right ? 1 : 0);
    reached[1][count + 1] = reached[1][count] + (right <= left ? 1 : 0);
  }
  const end = count + 1;
  return { count, time: time.subarray(0, end), steps: [reached[0].subarray(0, end), reached[1].subarray(0, end)] };
}

/** What each run holds, with `afterStep` by moment. */
export function heldAtMoments(runs: Both<Analysis>, moments: Moments): Both<Held> {
  const of = (side: number): Held => {
    const held = heldOverTime(runs[side].replay, runs[side].steps);
    return { ...held, afterStep: Float64Array.from(moments.steps[side], (step) => held.afterStep[step]) };
  };
  return [of(0), of(1)];
}
