import { host } from "../host";
import type { Callable } from "../webidl/convert";
import type { Recorder } from "./recorder";
import { watchAborts } from "./watch-aborts";
import { watchBufferText, watchDecoding } from "./watch-decoding";
import { watchParsing } from "./watch-parsing";
import { watchRaces } from "./watch-races";
import { watchTimeouts, watchTimers } from "./watch-timers";

/** Puts a value in place of a property, in a way that the caller can undo. */
export type Replace = (target: object, key: string, value: unknown) => void;

/** Wraps the platform's functions through which a program can mishandle a chunk or a timer. */
export function installWatchers(scope: typeof globalThis, recorder: Recorder, replace: Replace): void {
  wrapMethod(scope.TextDecoder.prototype, "decode", (decode) => watchDecoding(decode, recorder), replace);
  wrapMethod(scope.JSON, "parse", (parse) => watchParsing(parse, recorder), replace);
  wrapMethod(scope.Promise, "race", (race) => watchRaces(race, recorder), replace);
  wrapMethod(scope.AbortSignal, "timeout", (timeout) => watchTimeouts(timeout, recorder), replace);
  wrapMethod(scope.AbortController.prototype, "abort", (abort) => watchAborts(abort, recorder), replace);
  // On a real platform, finding the line behind every timer would slow a program that has nothing to do with streams.
  if (host().platform) return;
  for (const [name, wrap] of Object.entries(watchTimers(recorder))) wrapMethod(scope, name, wrap, replace);
}

/** Only Node has a Buffer, and in the sandbox it comes with a library. */
export function installBufferWatcher(prototype: object, recorder: Recorder, replace: Replace): void {
  wrapMethod(prototype, "toString", (toString) => watchBufferText(toString, recorder), replace);
}

/** The wrapper gets the name and length of the method that it stands for. */
export function wrapMethod(
  target: object,
  key: string,
  wrap: (original: Callable) => Callable,
  replace: Replace,
): void {
  const original = Reflect.get(target, key) as Callable;
  const wrapper = Object.defineProperties(wrap(original), { name: { value: key }, length: { value: original.length } });
  replace(target, key, wrapper);
}
