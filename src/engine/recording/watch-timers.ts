import type { Callable } from "../webidl/convert";
import type { Timer } from "./facts/timers";
import type { Recorder } from "./recorder";

type Wrap = (original: Callable) => Callable;

/** Wrappers for the functions that set and clear timers, by name. */
export function watchTimers({ timers }: Recorder): Record<string, Wrap> {
  const pending = new Map<unknown, Timer>();

  const setting =
    (repeats: boolean): Wrap =>
    (set) =>
      function (this: unknown, callback: unknown, delay: unknown, ...rest: unknown[]): unknown {
        if (typeof callback !== "function") return Reflect.apply(set, this, [callback, delay, ...rest]);
        const timer = timers.set(milliseconds(delay), repeats);
        const fire = function (this: unknown, ...args: unknown[]): void {
          if (!repeats) pending.delete(id);
          timers.fire(timer, () => Reflect.apply(callback, this, args));
        };
        const id: unknown = Reflect.apply(set, this, [fire, delay, ...rest]);
        pending.set(id, timer);
        return id;
      };

  const clearing: Wrap = (clear) =>
    function (this: unknown, ...args: unknown[]): unknown {
      const timer = pending.get(args[0]);
      pending.delete(args[0]);
      if (timer) timers.cleared(timer);
      return Reflect.apply(clear, this, args);
    };

  return { setTimeout: setting(false), setInterval: setting(true), clearTimeout: clearing, clearInterval: clearing };
}

/** Wraps AbortSignal.timeout(). */
export function watchTimeouts(timeout: Callable, { timers }: Recorder): Callable {
  return function (this: unknown, ...args: unknown[]): unknown {
    const signal = Reflect.apply(timeout, this, args) as AbortSignal;
    const timer = timers.set(milliseconds(args[0]));
    signal.addEventListener("abort", () => timers.timedOut(timer, signal.reason), { once: true });
    return signal;
  };
}

function milliseconds(delay: unknown): number {
  return typeof delay === "number" && delay > 0 && Number.isFinite(delay) ? delay : 0;
}
