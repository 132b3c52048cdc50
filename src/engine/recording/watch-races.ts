import type { Callable } from "../webidl/convert";
import { isObject } from "../webidl/promises";
import type { Recorder } from "./recorder";

/** Wraps Promise.race(), to see a read that loses and is left waiting. */
export function watchRaces(race: Callable, recorder: Recorder): Callable {
  const isPlain = (value: unknown): value is object => isObject(value) && !recorder.observer.isProxy(value);
  const isPromise = (value: unknown): value is Promise<unknown> =>
    isPlain(value) && Object.getPrototypeOf(value) === Promise.prototype;

  return function (this: unknown, ...args: unknown[]): unknown {
    const result: unknown = Reflect.apply(race, this, args);
    const [runners] = args;
    if (isPlain(runners) && Array.isArray(runners)) {
      const values = Object.values(Object.getOwnPropertyDescriptors(runners as object)).map(
        ({ value }): unknown => value,
      );
      recorder.promises.raced(values, isPromise, recorder.here());
    }
    return result;
  };
}
