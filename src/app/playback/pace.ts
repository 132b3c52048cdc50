import type { Analysis } from "../../analysis/analyse";
import type { Reel } from "./player";

const CHUNK_STEP_MS = 650;
/** Longer, since these captions are new each time, while chunks repeat themselves. */
const OTHER_STEP_MS = 1100;
const LONGEST_PLAYBACK_MS = 5 * 60_000;
const SHORTEST_PLAYBACK_MS = 2000;

const EVERYDAY_SPEEDS = [0.25, 0.5, 1, 2, 4, 8, 16];
const HIGH_SPEEDS = [50, 200, 1000, 5000, 20_000, 100_000, 500_000];

export function reelOf({ trace, steps }: Analysis): Reel {
  return { steps, duration: (step) => (trace.events.chunk[steps.lead(step)] ? CHUNK_STEP_MS : OTHER_STEP_MS) };
}

/** The speeds worth offering for a run of this many steps. */
export function speedsFor(stepCount: number): number[] {
  return [
    ...EVERYDAY_SPEEDS,
    ...HIGH_SPEEDS.filter((speed) => (stepCount * CHUNK_STEP_MS) / speed >= SHORTEST_PLAYBACK_MS),
  ];
}

/** Normal speed, unless the run would then take more than a few minutes to watch. */
export function naturalSpeed(stepCount: number): number {
  const speeds = speedsFor(stepCount).filter((speed) => speed >= 1);
  return (
    speeds.find((speed) => (stepCount * CHUNK_STEP_MS) / speed <= LONGEST_PLAYBACK_MS) ?? speeds[speeds.length - 1]
  );
}
