import type { Analysis } from "../../analysis/analyse";
import { movesChunk } from "../../analysis/steps/grouping";
import type { Reel } from "./player";

const MOVEMENT_MS = 520;
/** A longer journey takes longer, so that chunks keep to much the same speed. */
const HOP_MS = 90;
const MOST_HOPS = 4;
const CHUNK_REST_MS = 160;
/** Longer, since these captions are new each time, while chunks repeat themselves. */
const OTHER_REST_MS = 750;
const USUAL_STEP_MS = 900;
const LONGEST_PLAYBACK_MS = 5 * 60_000;
const SHORTEST_PLAYBACK_MS = 2000;

const EVERYDAY_SPEEDS = [0.25, 0.5, 1, 2, 4, 8, 16];
const HIGH_SPEEDS = [50, 200, 1000, 5000, 20_000, 100_000, 500_000];

export function reelOf({ trace, steps }: Analysis): Reel {
  const { type, chunk } = trace.events;
  function hopsIn(step: number): number {
    let hops = 0;
    for (let index = steps.end(step - 1), end = steps.end(step); index < end && hops < MOST_HOPS; index++)
      if (movesChunk(type[index])) hops++;
    return hops;
  }
  const movement = (step: number): number => MOVEMENT_MS + HOP_MS * hopsIn(step);
  const duration = (step: number): number => movement(step) + (chunk[steps.lead(step)] ? CHUNK_REST_MS : OTHER_REST_MS);
  return { steps, duration, movement };
}

/** The speeds worth offering for a run of this many steps. */
export function speedsFor(stepCount: number): number[] {
  return [
    ...EVERYDAY_SPEEDS,
    ...HIGH_SPEEDS.filter((speed) => (stepCount * USUAL_STEP_MS) / speed >= SHORTEST_PLAYBACK_MS),
  ];
}

/** Normal speed, unless the run would then take more than a few minutes to watch. */
export function naturalSpeed(stepCount: number): number {
  const speeds = speedsFor(stepCount).filter((speed) => speed >= 1);
  return (
    speeds.find((speed) => (stepCount * USUAL_STEP_MS) / speed <= LONGEST_PLAYBACK_MS) ?? speeds[speeds.length - 1]
  );
}
