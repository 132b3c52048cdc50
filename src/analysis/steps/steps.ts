import { countBelow } from "../../trace/event-index";
import type { Position } from "../../trace/types";

/** The events from `from` up to `to`. */
export interface EventRange {
  from: Position;
  to: Position;
}

/** For each step, the position at which it ends, and the event that it is about. */
export interface StepTable {
  ends: Uint32Array;
  leads: Uint32Array;
}

/** A trace cut into things that a person would name. Steps count from 1; step 0 is the empty start. */
export class Steps {
  readonly count: number;
  readonly #ends: Uint32Array;
  readonly #leads: Uint32Array;

  constructor({ ends, leads }: StepTable) {
    this.count = ends.length - 1;
    this.#ends = ends;
    this.#leads = leads;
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
