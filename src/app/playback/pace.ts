import type { Analysis } from "../../analysis/analyse";
import { movesChunk } from "../../analysis/steps/grouping";
import type { Level } from "../../stage";
import { highlightsOf, type Highlight } from "./highlights";
import type { Reel } from "./player";

/** A multiple of normal speed, or "auto": normal speed, but faster wherever that is needed to end in time. */
export type Speed = number | "auto";

/** On "auto", a run ends within this. It leaves a few of the promised 30 seconds for loading and for slow frames. */
export const LONGEST_PLAYBACK_MS = 26_000;

const DETAIL = {
  movementMs: 520,
  /** A longer journey takes longer, so that chunks keep to much the same speed. */
  hopMs: 90,
  mostHops: 4,
  chunkRestMs: 160,
  /** Longer, since these captions are new each time, while chunks repeat themselves. */
  otherRestMs: 750,
};
/** A step in which no chunk goes from card to card shows little in Flow. */
const FLOW = { moveMs: 440, otherMs: 110 };
const HIGHLIGHT_MS = { plain: 1270, finding: 2400 };

/** When time is short, highlights get this share of it, and the first chunks this share of the rest. */
const HIGHLIGHT_SHARE = 0.42;
const LEAD_IN_SHARE = 0.3;
/** Playback gathers speed by this factor with each chunk that moves. */
const LEAD_IN_DECAY = 0.88;
/** With less than this share of their time, the captions of ordinary steps cannot be read. */
const LEAST_READABLE_SHARE = 0.45;

const USUAL_STEP_MS = 900;
const SHORTEST_PLAYBACK_MS = 2000;
const EVERYDAY_SPEEDS = [0.25, 0.5, 1, 2, 4, 8, 16];
const HIGH_SPEEDS = [50, 200, 1000, 5000, 20_000, 100_000, 500_000];

/** Shares out at most `budget` milliseconds among the steps from `firstStep` on. */
export function reelOf(analysis: Analysis, level: Level, budget: number, firstStep: number = 1): Reel {
  const { steps } = analysis;
  const { durations, hops } = level === "flow" ? flowTimes(analysis) : detailTimes(analysis);
  durations.fill(0, 0, firstStep);

  const highlights = new Map<number, Highlight>();
  let others = durations.reduce((sum, duration) => sum + duration, 0);
  let spent = 0;
  for (const highlight of highlightsOf(analysis)) {
    const { step, finding } = highlight;
    const duration = finding ? HIGHLIGHT_MS.finding : HIGHLIGHT_MS.plain;
    if (step < firstStep || highlights.has(step)) continue;
    if (spent + duration > Math.max(HIGHLIGHT_SHARE * budget, budget - others + durations[step])) break;
    others -= durations[step];
    spent += durations[step] = duration;
    highlights.set(step, highlight);
  }
  if (others > budget - spent) squeeze(durations, hops, highlights, others, budget - spent);

  const ends = new Float64Array(durations.length);
  for (let step = 1; step <= steps.count; step++) ends[step] = ends[step - 1] + durations[step];
  const tellsEveryStep = level === "detail" && budget - spent >= LEAST_READABLE_SHARE * others;
  return {
    steps,
    ends,
    flows: level === "flow",
    movement: (step) =>
      level === "flow"
        ? Math.min(FLOW.moveMs, durations[step])
        : Math.min(DETAIL.movementMs + DETAIL.hopMs * hops[step], 0.8 * durations[step]),
    highlights: tellsEveryStep ? undefined : [...highlights.values()].sort((one, other) => one.step - other.step),
  };
}

/** For each step, how long it takes at normal speed, and how many moves chunks make in it. */
interface StepTimes {
  durations: Float64Array;
  hops: Uint8Array;
}

function detailTimes({ trace, steps }: Analysis): StepTimes {
  const { type, chunk } = trace.events;
  const durations = new Float64Array(steps.count + 1);
  const hops = new Uint8Array(steps.count + 1);
  for (let step = 1, index = 0; step <= steps.count; step++) {
    for (const end = steps.end(step); index < end; index++)
      if (hops[step] < DETAIL.mostHops && movesChunk(type[index])) hops[step]++;
    durations[step] =
      DETAIL.movementMs +
      DETAIL.hopMs * hops[step] +
      (chunk[steps.lead(step)] ? DETAIL.chunkRestMs : DETAIL.otherRestMs);
  }
  return { durations, hops };
}

function flowTimes({ flow, steps }: Analysis): StepTimes {
  const moves = flow.moves.event;
  const durations = new Float64Array(steps.count + 1);
  const hops = new Uint8Array(steps.count + 1);
  for (let step = 1, move = 0; step <= steps.count; step++) {
    for (const end = steps.end(step); moves[move] < end; move++) hops[step] = 1;
    durations[step] = hops[step] ? FLOW.moveMs : FLOW.otherMs;
  }
  return { durations, hops };
}

/**
 * Shortens the steps that are no highlights from `total` to `room`. The first chunks keep most of their time, so that
 * their way can be followed, and then playback gathers speed.
 */
function squeeze(
  durations: Float64Array,
  hops: Uint8Array,
  highlights: ReadonlyMap<number, Highlight>,
  total: number,
  room: number,
): void {
  const leadIn = new Map<number, number>();
  let leadInTotal = 0;
  for (let step = 1, kept = 1; step < durations.length && kept > 0.001; step++) {
    if (hops[step] === 0 || durations[step] === 0 || highlights.has(step)) continue;
    leadIn.set(step, kept);
    leadInTotal += kept * durations[step];
    kept *= LEAD_IN_DECAY;
  }
  const leadInScale = leadInTotal > 0 ? Math.min(1, (LEAD_IN_SHARE * room) / leadInTotal) : 0;
  const share = (room - leadInScale * leadInTotal) / (total - leadInScale * leadInTotal);
  const exceptions = [
    ...Array.from(highlights.keys(), (step) => [step, durations[step]]),
    ...Array.from(leadIn, ([step, kept]) => [step, durations[step] * (share + (1 - share) * kept * leadInScale)]),
  ];
  for (let step = 1; step < durations.length; step++) durations[step] *= share;
  for (const [step, duration] of exceptions) durations[step] = duration;
}

/** The speeds worth offering for a run of this many steps. */
export function speedsFor(stepCount: number): Speed[] {
  return [
    "auto",
    ...EVERYDAY_SPEEDS,
    ...HIGH_SPEEDS.filter((speed) => (stepCount * USUAL_STEP_MS) / speed >= SHORTEST_PLAYBACK_MS),
  ];
}
