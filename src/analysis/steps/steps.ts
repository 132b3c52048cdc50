import { countBelow } from "../../trace/event-index";
import type { Position, Trace } from "../../trace/types";
import { continues, extendsBurst, isPrelude, movesChunk, type OpenStep } from "./grouping";
import { SILENT, weightOf } from "./weight";

/** The events from `from` up to `to`. */
export interface EventRange {
  from: Position;
  to: Position;
}

/** A trace cut into things that a person would name. Steps count from 1; step 0 is the empty start. */
export class Steps {
  readonly count: number;
  /** The position at which each step ends. */
  readonly #ends: Uint32Array;
  /** The event that each step is about. */
  readonly #leads: Uint32Array;

  constructor(trace: Trace) {
    const { type } = trace.events;
    const ends = new Uint32Array(type.length + 1);
    const leads = new Uint32Array(type.length + 1);
    let step = type.length > 0 ? 1 : 0;
    const open: OpenStep = { first: -1, last: -1, hop: -1, burst: 0 };
    let heaviest = SILENT;
    for (let index = 0; index < type.length; index++) {
      const weight = weightOf(trace, index);
      if (weight === SILENT) continue;
      if (open.last === -1) open.first = index;
      else if (!continues(trace, open, index)) {
        ends[step++] = boundaryBetween(trace, open.last, index);
        heaviest = SILENT;
        open.first = index;
        open.hop = -1;
      }
      if (weight > heaviest) {
        heaviest = weight;
        leads[step] = index;
      }
      open.burst = open.last !== -1 && extendsBurst(trace, open.last, index) ? open.burst + 1 : 1;
      if (movesChunk(type[index])) open.hop = index;
      open.last = index;
    }
    ends[step] = type.length;
    this.count = step;
    this.#ends = ends.slice(0, step + 1);
    this.#leads = leads.slice(0, step + 1);
  }

  end(step: number): Position {
    return this.#ends[Math.max(0, Math.min(this.count, step))];
  }

  span(step: number): EventRange {
    return { from: this.end(step - 1), to: this.end(step) };
  }

  lead(step: number): number {
    return this.#leads[step];
  }

  /** The step that ends at this position, or is under way there. */
  at(position: Position): number {
    return Math.min(this.count, countBelow(this.#ends, position));
  }

  /** A position measured in steps, with a fraction if it lies inside one. */
  offsetOf(position: Position): number {
    const step = this.at(position);
    const { from, to } = this.span(step);
    return to <= position ? step : step - (to - position) / (to - from);
  }

  /** Whether a span is one whole step. */
  isStep({ from, to }: EventRange): boolean {
    const whole = this.span(this.at(to));
    return from === whole.from && to === whole.to;
  }

  /** The event that a span is about, or undefined at the start. */
  subjectOf(span: EventRange): number | undefined {
    if (span.to === 0) return undefined;
    return this.isStep(span) ? this.lead(this.at(span.to)) : span.to - 1;
  }
}

/** Shares out the silent events between two told ones: by their time if that differs, or else by what they are. */
function boundaryBetween({ events: { type, time } }: Trace, previous: number, next: number): Position {
  const timePassed = time[previous] !== time[next];
  let boundary = next;
  while (boundary - 1 > previous && (timePassed ? time[boundary - 1] === time[next] : isPrelude(type[boundary - 1]))) {
    boundary--;
  }
  return boundary;
}
