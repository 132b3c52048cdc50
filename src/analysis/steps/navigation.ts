import type { ChunkId, Position, Trace } from "../../trace/types";
import type { SourceLine } from "../lines";
import type { Span, Steps } from "./steps";

export const STEP_UNITS = ["step", "event", "chunk", "line"] as const;
export type StepUnit = (typeof STEP_UNITS)[number];
export type Direction = 1 | -1;

/** Where one press of "forward" or "back" leads. With no such place left, it leads to the end or the start. */
export function neighbour(trace: Trace, steps: Steps, position: Position, unit: StepUnit, direction: Direction): Span {
  if (unit === "event") {
    const to = Math.max(0, Math.min(steps.end(steps.count), position + direction));
    return { from: Math.max(0, to - 1), to };
  }
  const current = steps.at(position);
  let step = direction === 1 && steps.end(current) > position ? current : current + direction;
  const inside = (): boolean => step > 0 && step < steps.count;
  if (unit === "chunk") {
    while (inside() && chunkOfStep(trace, steps, step) === 0) step += direction;
  } else if (unit === "line") {
    const here = lineOfStep(trace, steps, current);
    while (inside() && isSameOrNoLine(lineOfStep(trace, steps, step), here)) step += direction;
  }
  return steps.span(Math.max(0, Math.min(steps.count, step)));
}

/** The next step after `position` in which a line does anything, going round to the start if need be. */
export function nextStepOnLine(trace: Trace, steps: Steps, position: Position, target: SourceLine): Span | undefined {
  const onLine = trace.sites.map(({ source, line }) => source === target.source && line === target.line);
  const { site } = trace.events;
  for (let offset = 0; offset < site.length; offset++) {
    const index = (position + offset) % site.length;
    if (!onLine[site[index]]) continue;
    const step = steps.at(index + 1);
    return onLine[site[steps.lead(step)]] ? steps.span(step) : { from: index, to: index + 1 };
  }
  return undefined;
}

function chunkOfStep(trace: Trace, steps: Steps, step: number): ChunkId {
  return trace.events.chunk[steps.lead(step)];
}

function lineOfStep(trace: Trace, steps: Steps, step: number): SourceLine {
  return trace.sites[step === 0 ? 0 : trace.events.site[steps.lead(step)]];
}

function isSameOrNoLine(candidate: SourceLine, here: SourceLine): boolean {
  return candidate.line === 0 || (candidate.line === here.line && candidate.source === here.source);
}
