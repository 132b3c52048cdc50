import type { EventRange, Steps } from "../../analysis/steps/steps";
import type { Playhead, Tempo } from "../../stage";
import { countBelow } from "../../trace/event-index";
import type { Position } from "../../trace/types";
import type { Highlight } from "./highlights";

export interface FrameScheduler {
  now(): number;
  request(callback: () => void): number;
  cancel(handle: number): void;
}

/** How a run plays at normal speed. Times are in milliseconds. */
export interface Reel {
  steps: Steps;
  /** When each step ends, from step 0. */
  ends: Float64Array;
  /** How much of a step is movement. The rest leaves time to read the caption. */
  movement(step: number): number;
  /** True if chunks move all the time, rather than step by step. */
  flows: boolean;
  /** The only steps whose captions there is time to read, in order. Undefined if there is time for them all. */
  highlights?: Highlight[];
}

const GLIDE_MS = 420;
/** A movement shorter than this would be a flicker, so the picture jumps. */
const SHORTEST_MOVEMENT_MS = 60;
/** A hidden or busy tab resumes where it was, rather than leaping ahead. */
const LONGEST_TICK_MS = 250;

const animationFrames: FrameScheduler = {
  now: () => performance.now(),
  request: (callback) => requestAnimationFrame(callback),
  cancel: (handle) => cancelAnimationFrame(handle),
};

/** Moves through a trace in time and tells its listeners. It draws nothing, and knows nothing of React. */
export class Player {
  frame: Playhead = { from: 0, to: 0, progress: 1 };
  /** Where the player is, or is heading. Going back, this differs from the frame. */
  target: EventRange = { from: 0, to: 0 };
  playing = false;
  /** The reel that is playing, or played last, and how many times faster than normal. */
  reel?: Reel;
  speed = 1;
  /** With reduced motion, every step is a jump. */
  animated = true;

  readonly #scheduler: FrameScheduler;
  readonly #listeners = new Set<() => void>();
  #steps?: Steps;
  #handle?: number;

  constructor(scheduler: FrameScheduler = animationFrames) {
    this.#scheduler = scheduler;
  }

  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Tells nobody, so that the caller can first put the new trace where listeners will look for it. */
  load(steps: Steps | undefined, span: EventRange): void {
    this.#halt();
    this.#steps = steps;
    this.reel = undefined;
    this.target = span;
    this.frame = { ...span, progress: 1 };
  }

  seek(span: EventRange): void {
    this.#halt();
    this.#show(span, { ...span, progress: 1 });
  }

  /** Goes to a nearby span, showing the movement, backwards if need be. */
  glide(span: EventRange): void {
    const origin = this.target.to;
    if (!this.animated || origin === span.to) return this.seek(span);
    this.#halt();
    const forward = span.to > origin;
    const crossed = forward ? { from: Math.max(origin, span.from), to: span.to } : this.#lastStepOf(span.to, origin);
    let elapsed = 0;
    this.#run((delta) => {
      elapsed += delta;
      if (elapsed >= GLIDE_MS) return this.seek(span);
      this.#show(span, { ...crossed, progress: forward ? elapsed / GLIDE_MS : 1 - elapsed / GLIDE_MS });
    });
  }

  /** Plays on from here, or from the start if this is the end. */
  play(reel: Reel, speed: number = 1): void {
    const { steps, ends } = reel;
    if (steps.count === 0) return;
    // A change of reel or speed takes up the step that is under way.
    const here = this.playing ? this.frame.from : this.target.to;
    const origin = here < steps.end(steps.count) ? here : 0;
    this.#halt();
    this.playing = true;
    this.reel = reel;
    this.speed = speed;
    const first = steps.at(origin + 1);
    const course = reel.flows && this.animated ? courseOf(reel, speed) : undefined;
    let clock = ends[first - 1];
    this.#run((delta) => {
      clock += delta * speed;
      let step = Math.max(first, countBelow(ends, clock));
      if (ends[step] === clock) step++;
      if (step > steps.count) return this.seek(steps.span(steps.count));
      const span = steps.span(step);
      const movement = reel.movement(step);
      const moves = course || (this.animated && movement / speed >= SHORTEST_MOVEMENT_MS);
      const progress = moves && movement > 0 ? Math.min(1, (clock - ends[step - 1]) / movement) : 1;
      const frame: Playhead = { from: Math.max(origin, span.from), to: span.to, progress };
      if (course) return this.#show(span, { ...frame, tempo: { ...course, now: clock / speed } });
      const resting = progress === 1 && this.frame.progress === 1 && this.frame.to === span.to;
      if (!resting || delta === 0) this.#show(span, frame);
    });
  }

  /** Stops at the end of the step under way, so that the picture matches the caption. */
  pause(): void {
    this.seek(this.target);
  }

  /** Going back over many steps, only the one next to the destination is shown moving. */
  #lastStepOf(destination: Position, origin: Position): EventRange {
    const steps = this.#steps;
    return { from: destination, to: Math.min(origin, steps?.end(steps.at(destination + 1)) ?? origin) };
  }

  #run(tick: (delta: number) => void): void {
    let last = this.#scheduler.now();
    const loop = (): void => {
      const now = this.#scheduler.now();
      const delta = Math.min(LONGEST_TICK_MS, now - last);
      last = now;
      this.#handle = this.#scheduler.request(loop);
      tick(delta);
    };
    this.#handle = this.#scheduler.request(loop);
    tick(0);
  }

  #halt(): void {
    if (this.#handle !== undefined) this.#scheduler.cancel(this.#handle);
    this.#handle = undefined;
    this.playing = false;
  }

  #show(target: EventRange, frame: Playhead): void {
    this.target = target;
    this.frame = frame;
    for (const listener of this.#listeners) listener();
  }
}

/** Within a step, the events are spread evenly over its movement. */
function courseOf({ steps, ends, movement }: Reel, speed: number): Omit<Tempo, "now"> {
  return {
    timeOf(position) {
      const step = steps.at(position);
      const { from, to } = steps.span(step);
      return step === 0 ? 0 : (ends[step - 1] + (movement(step) * (position - from)) / (to - from)) / speed;
    },
    positionAt(time) {
      const step = Math.min(steps.count, countBelow(ends, time * speed));
      const { from, to } = steps.span(step);
      const share = step === 0 ? 0 : Math.min(1, (time * speed - ends[step - 1]) / movement(step));
      return from + Math.floor(share * (to - from));
    },
  };
}
