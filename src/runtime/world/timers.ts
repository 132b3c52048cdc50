import type { Clock, Task } from "./clock";
import type { Patches } from "../../engine/patches";

/** What `Date` says when a run begins. */
export const EPOCH = Date.UTC(2026, 0, 1, 12);
const FRAME = 16;
/** Deeper than this a timer takes at least 1 ms, or a chain of zero delays would hold every later timer back. */
const DEEPEST_INSTANT_TIMER = 5;

export function installTime(scope: typeof globalThis, clock: Clock, patches: Patches): void {
  patches.setAll(scope, {
    ...timerFunctions(clock),
    Date: virtualDate(clock, patches),
    performance: performanceOn(clock),
  });
  patches.setGetter(Event.prototype, "timeStamp", () => clock.now);
  installDateFormats(patches);
  patches.set(scope, "File", virtualFile());
  patches.set(File.prototype, "constructor", scope.File);
  patches.set(AbortSignal, "timeout", (delay: number): AbortSignal => {
    if (!(Number.isFinite(Number(delay)) && delay >= 0)) {
      throw new TypeError("AbortSignal.timeout() needs a number of milliseconds, 0 or more.");
    }
    const controller = new AbortController();
    clock.schedule(() => controller.abort(new DOMException("signal timed out", "TimeoutError")), Math.trunc(delay));
    return controller.signal;
  });
}

function timerFunctions(clock: Clock): object {
  const active = new Map<number, Task>();
  let lastId = 0;
  let running = { time: 0, depth: 0 };

  function start(name: string, callback: unknown, delay: unknown, args: () => unknown[], repeat = false): number {
    if (typeof callback !== "function") throw new TypeError(`${name}() needs a function to call.`);
    const id = ++lastId;
    const wanted = Math.max(0, Number(delay) | 0);
    const arm = (): void => {
      const depth = running.time === clock.now ? running.depth + 1 : 1;
      const fire = (): void => {
        running = { time: clock.now, depth };
        if (!repeat) active.delete(id);
        try {
          Reflect.apply(callback, globalThis, args());
        } finally {
          if (active.has(id)) arm();
        }
      };
      active.set(id, clock.schedule(fire, depth > DEEPEST_INSTANT_TIMER ? Math.max(1, wanted) : wanted));
    };
    arm();
    return id;
  }

  function clear(id: unknown): void {
    clock.cancel(active.get(Number(id)));
    active.delete(Number(id));
  }

  const idlePeriod = { didTimeout: false, timeRemaining: () => 0 };
  return {
    setTimeout: (callback: unknown, delay?: unknown, ...args: unknown[]) =>
      start("setTimeout", callback, delay, () => args),
    setInterval: (callback: unknown, delay?: unknown, ...args: unknown[]) =>
      start("setInterval", callback, delay, () => args, true),
    requestAnimationFrame: (callback: unknown) =>
      start("requestAnimationFrame", callback, FRAME - (Math.floor(clock.now) % FRAME), () => [clock.now]),
    requestIdleCallback: (callback: unknown) => start("requestIdleCallback", callback, 1, () => [idlePeriod]),
    clearTimeout: clear,
    clearInterval: clear,
    cancelAnimationFrame: clear,
    cancelIdleCallback: clear,
  };
}

function virtualDate(clock: Clock, patches: Patches): DateConstructor {
  const now = (): number => EPOCH + Math.floor(clock.now);
  const virtual = new Proxy(Date, {
    construct: (native, args, newTarget) => Reflect.construct(native, args.length > 0 ? args : [now()], newTarget),
    apply: (native) => new native(now()).toString(),
  });
  patches.set(Date, "now", now);
  patches.set(Date.prototype, "constructor", virtual);
  return virtual;
}

/** With no date, a DateTimeFormat asks the real clock. */
function installDateFormats(patches: Patches): void {
  const { prototype } = Intl.DateTimeFormat;
  const { formatToParts } = prototype;
  const boundFormat = Object.getOwnPropertyDescriptor(prototype, "format")?.get;
  patches.setGetter(prototype, "format", function (this: Intl.DateTimeFormat) {
    const format = boundFormat?.call(this);
    return (date: unknown = Date.now()): string => format(date);
  });
  patches.set(prototype, "formatToParts", function (this: Intl.DateTimeFormat, date: number = Date.now()) {
    return formatToParts.call(this, date);
  });
}

function virtualFile(): typeof File {
  return new Proxy(File, {
    construct(native, args, newTarget) {
      const [parts, name, options] = args;
      const dated = args.length < 2 ? args : [parts, name, { lastModified: Date.now(), ...options }];
      return Reflect.construct(native, dated, newTarget);
    },
  });
}

function performanceOn(clock: Clock): object {
  const marks = new Map<unknown, number>();
  return {
    timeOrigin: EPOCH,
    now: () => clock.now,
    mark(name: string) {
      marks.set(name, clock.now);
      return { name, entryType: "mark", startTime: clock.now, duration: 0 };
    },
    measure(name: string, from?: string, to?: string) {
      const startTime = marks.get(from) ?? 0;
      return { name, entryType: "measure", startTime, duration: (marks.get(to) ?? clock.now) - startTime };
    },
  };
}
