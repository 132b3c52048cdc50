import type { Callable } from "../webidl/convert";
import type { Recorder } from "./recorder";

/** Wraps AbortController's abort(), to see one that no fetch, pipe or listener of the program's acts on. */
export function watchAborts(abort: Callable, recorder: Recorder): Callable {
  return function (this: object, ...args: unknown[]): unknown {
    const birth = recorder.births.get(this);
    if (!birth) return Reflect.apply(abort, this, args);
    const [site, before] = [recorder.here(), recorder.position];
    recorder.births.delete(this);
    const result: unknown = Reflect.apply(abort, this, args);
    if (recorder.position === before)
      recorder.fact({ fact: "abort-unheard", site: birth.site }, site, undefined, 0, birth.position);
    return result;
  };
}
