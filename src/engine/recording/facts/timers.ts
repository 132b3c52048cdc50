import type { Position, SiteId } from "../../../trace/types";
import { isObject } from "../../webidl/promises";
import type { NodeReporter } from "../node-reporter";
import type { Recorder } from "../recorder";

/** More would say nothing new, and a timer that is never stopped goes on to the end of the run. */
const MOST_LATE_TICKS = 20;

export interface Timer {
  site: SiteId;
  setAt: Position;
  delay: number;
  /** The source that set it, or that it feeds. Null once it has fed another. */
  source?: NodeReporter | null;
  lateTicks: number;
}

/** Follows the program's timers: which signal each one aborts, and which source each one works for. */
export class Timers {
  readonly #recorder: Recorder;
  readonly #behindReason = new WeakMap<object, Timer>();
  #firing?: Timer;
  /** The last to fire, until another is set to take its place, as in a loop that sleeps. */
  #lastFired?: { timer: Timer; time: number };

  constructor(recorder: Recorder) {
    this.#recorder = recorder;
  }

  set(delay: number): Timer {
    const { actor, position } = this.#recorder;
    const timer: Timer = { site: this.#recorder.here(), setAt: position, delay, lateTicks: 0 };
    const last = this.#lastFired;
    if (actor?.info.kind === "source") timer.source = actor;
    else if (last?.time === this.#recorder.now() && last.timer.site === timer.site && last.timer.delay === delay) {
      this.#lastFired = undefined;
      return { ...last.timer, setAt: position };
    }
    return timer;
  }

  fire(timer: Timer, callback: () => unknown): void {
    const { source, site, delay } = timer;
    this.#firing = timer;
    this.#lastFired = { timer, time: this.#recorder.now() };
    const isLate = source?.streamEnded;
    try {
      callback();
    } finally {
      this.#firing = undefined;
    }
    if (isLate && timer.source && timer.lateTicks++ < MOST_LATE_TICKS)
      this.#recorder.fact({ fact: "late-tick", amount: delay }, site, source);
  }

  /** Only a timer that was set just before a fetch can be its time limit, but which that is shows later. */
  cleared({ site, setAt, delay, source }: Timer): void {
    if (source || setAt === this.#recorder.position) return;
    this.#recorder.fact({ fact: "timer-cleared", site, amount: delay }, this.#recorder.here(), undefined, 0, setAt);
  }

  /** Sees a source enqueue. A timer that is older than the source, or that feeds several, is not its own. */
  noteFeeding(source: NodeReporter): void {
    const timer = this.#firing;
    if (!timer || timer.source === source || timer.source === null || this.#recorder.actor) return;
    timer.source = timer.source === undefined && timer.setAt > source.createdAt ? source : null;
  }

  /** Sees the signal from AbortSignal.timeout() abort. */
  timedOut(timer: Timer, reason: unknown): void {
    if (isObject(reason)) this.#behindReason.set(reason, timer);
  }

  /** The timer that is aborting a signal with this reason just now, if any. */
  behind(reason: unknown): Timer | undefined {
    return (isObject(reason) && this.#behindReason.get(reason)) || this.#firing;
  }
}
