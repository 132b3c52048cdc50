import { chunkFamily } from "../../trace/chunks";
import { EventType } from "../../trace/events";
import type { ChunkId, Position, Trace } from "../../trace/types";
import type { SourceLine } from "../lines";
import { movesChunk } from "./grouping";
import type { EventRange, Steps } from "./steps";

export const STEP_UNITS = ["step", "event", "chunk", "line"] as const;
export type StepUnit = (typeof STEP_UNITS)[number];
export type Direction = 1 | -1;

/** Where one press of "forward" or "back" leads. With no such place left, it leads to the end or the start. */
export function neighbour(
  trace: Trace,
  steps: Steps,
  position: Position,
  unit: StepUnit,
  direction: Direction,
): EventRange {
  if (unit === "event") {
    const to = Math.max(0, Math.min(steps.end(steps.count), position + direction));
    return { from: Math.max(0, to - 1), to };
  }
  if (unit === "chunk") return nextMove(trace, steps, position, direction);
  const current = steps.at(position);
  let step = direction === 1 && steps.end(current) > position ? current : current + direction;
  const inside = (): boolean => step > 0 && step < steps.count;
  if (unit === "line") {
    const here = lineOfStep(trace, steps, current);
    while (inside() && isSameOrNoLine(lineOfStep(trace, steps, step), here)) step += direction;
  }
  return steps.span(Math.max(0, Math.min(steps.count, step)));
}

/** The next step after `position` in which a line does anything, going round to the start if need be. */
export function nextStepOnLine(
  trace: Trace,
  steps: Steps,
  position: Position,
  target: SourceLine,
): EventRange | undefined {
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

/** The next place at which one chunk, or what it came from or turned into, moves. With none left, it stays. */
export function nextMoveOf(
  trace: Trace,
  steps: Steps,
  position: Position,
  chunk: ChunkId,
  direction: Direction,
): EventRange | undefined {
  const family = new Set(chunkFamily(trace, chunk));
  const { events } = trace;
  for (
    let index = direction === 1 ? position : position - 1;
    index >= 0 && index < events.type.length;
    index += direction
  ) {
    if (!family.has(events.chunk[index])) continue;
    const stop = stopsIn(trace, steps, steps.at(index + 1)).find(({ to }) => to > index);
    if (stop && (stop.to - position) * direction > 0) return stop;
  }
  return undefined;
}

function nextMove(trace: Trace, steps: Steps, position: Position, direction: Direction): EventRange {
  for (let step = Math.max(1, steps.at(position)); step > 0 && step <= steps.count; step += direction) {
    if (!movesChunk(trace.events.type[steps.lead(step)])) continue;
    const ahead = stopsIn(trace, steps, step).filter(({ to }) => (to - position) * direction > 0);
    if (ahead.length > 0) return ahead[direction === 1 ? 0 : ahead.length - 1];
  }
  return steps.span(direction === 1 ? steps.count : 0);
}

/** The whole step or, if it is a batch of chunks joining one queue, each of their arrivals. */
function stopsIn({ events: { type, node } }: Trace, steps: Steps, step: number): EventRange[] {
  const span = steps.span(step);
  const stream = node[steps.lead(step)];
  const arrivals: EventRange[] = [];
  for (let index = span.from; index < span.to; index++)
    if (type[index] === EventType.Enqueue && node[index] === stream) arrivals.push({ from: index, to: index + 1 });
  return arrivals.length > 1 ? arrivals : [span];
}

function lineOfStep(trace: Trace, steps: Steps, step: number): SourceLine {
  return trace.sites[step === 0 ? 0 : trace.events.site[steps.lead(step)]];
}

function isSameOrNoLine(candidate: SourceLine, here: SourceLine): boolean {
  return candidate.line === 0 || (candidate.line === here.line && candidate.source === here.source);
}
