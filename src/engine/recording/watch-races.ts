import { EVENTS_OF_A_REQUEST } from "../../trace/facts";
import type { Callable } from "../webidl/convert";
import { isObject, react } from "../webidl/promises";
import type { Recorder } from "./recorder";

/** Wraps Promise.race(), to see a read or a fetch that loses and is left waiting. */
export function watchRaces(race: Callable, recorder: Recorder): Callable {
  const isPlain = (value: unknown): value is object => isObject(value) && !recorder.observer.isProxy(value);
  const isPromise = (value: unknown): value is Promise<unknown> =>
    isPlain(value) && Object.getPrototypeOf(value) === Promise.prototype;

  let lastRaced = -1;

  /** The race has already marked its runners as handled, so watching them changes nothing. */
  const watchFetch = (runners: Promise<unknown>[]): void => {
    const { lastFetchAt: calledAt, position } = recorder;
    if (calledAt === lastRaced || position - calledAt > EVENTS_OF_A_REQUEST) return;
    lastRaced = calledAt;
    let isOver = false;
    const finish = (): void => {
      if (!isOver) recorder.fact({ fact: "race-over" }, 0, undefined, 0, calledAt);
      isOver = true;
    };
    for (const runner of runners) react(runner, finish, finish);
  };

  return function (this: unknown, ...args: unknown[]): unknown {
    const result: unknown = Reflect.apply(race, this, args);
    const [runners] = args;
    if (isPlain(runners) && Array.isArray(runners)) {
      const values = Object.values(Object.getOwnPropertyDescriptors(runners as object)).map(
        ({ value }): unknown => value,
      );
      watchFetch(values.filter(isPromise));
      recorder.promises.raced(values, isPromise, recorder.here());
    }
    return result;
  };
}
