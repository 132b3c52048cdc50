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
  repeats: boolean;
  /** The source that set it or that it feeds, or the sink that does not wait for it. Null once it has fed another. */
  source?: NodeReporter | null;
  /** The `await` that came straight after it was set. */
  awaitedAt?: SiteId;
  lateTicks: number;
}

/** Follows the program's timers: which signal each one aborts, and which source each one works for. */
export class Timers {
  readonly #recorder: Recorder;
  readonly #behindReason = new WeakMap<object, Timer>();
  #firing?: Timer;
  #lastSet?: Timer;
  #lastFired?: { timer: Timer; time: number };

  constructor(recorder: Recorder) {
    this.#recorder = recorder;
  }

  set(delay: number, repeats: boolean = false): Timer {
    const { actor, position } = this.#recorder;
    const timer: Timer = { site: this.#recorder.here(), setAt: position, delay, repeats, lateTicks: 0 };
    this.#lastSet = timer;
    if (actor?.info.kind === "source") timer.source = actor;
    else if (this.#firing?.site === timer.site) takeOver(timer, this.#firing);
    return timer;
  }

  /** A loop that sleeps sets a new timer at each turn, and awaits each of them at the same place. */
  noteAwait(site: SiteId): void {
    const timer = this.#lastSet;
    if (timer?.setAt !== this.#recorder.position || timer.repeats || timer.awaitedAt) return;
    timer.awaitedAt = site;
    const last = this.#lastFired;
    if (!timer.source && last?.timer.awaitedAt === site && last.time === this.#recorder.now())
      takeOver(timer, last.timer);
  }

  fire(timer: Timer, callback: () => unknown): void {
    const { source, site, awaitedAt, delay } = timer;
    this.#firing = timer;
    this.#lastFired = { timer, time: this.#recorder.now() };
    const isLate = source?.streamEnded;
    try {
      callback();
    } finally {
      this.#firing = this.#lastSet = undefined;
    }
    if (!isLate || !timer.source || timer.lateTicks++ >= MOST_LATE_TICKS) return;
    this.#recorder.fact({ fact: "late-tick", amount: delay }, awaitedAt ?? site, source);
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

  /** Sees a callback of a source finish after its stream has ended. An interval that was set just now is its work. */
  noteLateReturn(source: NodeReporter): void {
    const timer = this.#lastSet;
    if (timer?.repeats && timer.setAt === this.#recorder.position && timer.source === undefined) timer.source = source;
  }

  /** Sees the signal from AbortSignal.timeout() abort. */
  timedOut(timer: Timer, reason: unknown): void {
    if (isObject(reason)) this.#behindReason.set(reason, timer);
  }

  /** Sees a sink drop the promise of a call, which stands for the timer that the call has just set, if any. */
  noteDropped(sink: NodeReporter): void {
    const timer = this.#lastSet;
    if (timer?.setAt === this.#recorder.position && !timer.repeats) timer.source = sink;
  }

  /** The timer of the AbortSignal.timeout() that gave this reason, if any. */
  behindTimeout(reason: unknown): Timer | undefined {
    return isObject(reason) ? this.#behindReason.get(reason) : undefined;
  }

  /** The timer that is aborting a signal with this reason just now, if any. */
  behind(reason: unknown): Timer | undefined {
    return this.behindTimeout(reason) ?? this.#firing;
  }
}

function takeOver(timer: Timer, earlier: Timer): void {
  timer.source = earlier.source;
  timer.lateTicks = earlier.lateTicks;
}
