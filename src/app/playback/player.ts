import type { EventRange, Steps } from "../../analysis/steps/steps";
import type { Position } from "../../trace/types";

/** The picture `progress` (0 to 1) of the way through a span. */
export interface Playhead extends EventRange {
  progress: number;
}

export interface FrameScheduler {
  now(): number;
  request(callback: () => void): number;
  cancel(handle: number): void;
}

export interface Reel {
  steps: Steps;
  /** How long a step lasts at normal speed, in milliseconds. */
  duration(step: number): number;
  /** How much of that is movement. The rest leaves time to read the caption. */
  movement(step: number): number;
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
  speed = 1;
  /** With reduced motion, every step is a jump. */
  animated = true;

  readonly #scheduler: FrameScheduler;
  readonly #listeners = new Set<() => void>();
  #reel?: Reel;
  #handle?: number;

  constructor(scheduler: FrameScheduler = animationFrames) {
    this.#scheduler = scheduler;
  }

  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Tells nobody, so that the caller can first put the new trace where listeners will look for it. */
  load(reel: Reel | undefined, span: EventRange): void {
    this.#halt();
    this.#reel = reel;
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
  play(): void {
    const reel = this.#reel;
    if (!reel || reel.steps.count === 0 || this.playing) return;
    const { steps } = reel;
    this.#halt();
    this.playing = true;
    const origin = this.target.to < steps.end(steps.count) ? this.target.to : 0;
    let step = steps.at(origin + 1);
    let elapsed = 0;
    this.#run((delta) => {
      elapsed += delta * this.speed;
      for (; elapsed >= reel.duration(step); step++) {
        if (step === steps.count) return this.seek(steps.span(step));
        elapsed -= reel.duration(step);
      }
      const span = steps.span(step);
      const movement = reel.movement(step);
      const moves = this.animated && movement / this.speed >= SHORTEST_MOVEMENT_MS;
      const progress = moves ? Math.min(1, elapsed / movement) : 1;
      const resting = progress === 1 && this.frame.progress === 1 && this.frame.to === span.to;
      if (!resting || delta === 0) this.#show(span, { from: Math.max(origin, span.from), to: span.to, progress });
    });
  }

  /** Stops at the end of the step under way, so that the picture matches the caption. */
  pause(): void {
    this.seek(this.target);
  }

  /** Going back over many steps, only the one next to the destination is shown moving. */
  #lastStepOf(destination: Position, origin: Position): EventRange {
    const steps = this.#reel?.steps;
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
