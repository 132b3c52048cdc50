import { Deferred, inMicrotask, markHandled } from "../../webidl/promises";
import type { Readable } from "../readable";
import type { Writable } from "../writable";
import { ReadableStream, readableStreams } from "./readable-stream";
import { WritableStream, writableStreams } from "./writable-stream";

/** Gives the engine's streams the symbols through which finished(), isDisturbed() and the like see Node's own. */
export function addNodeSymbols(): void {
  defineGetters(ReadableStream.prototype, (self) => readableStreams.self(self), {
    "stream.disturbed": (stream) => stream.disturbed,
    "stream.readable": (stream) => stream.state === "readable",
    "stream.errored": (stream) => stream.state === "errored",
    "webstream.isClosedPromise": endOf,
    "webstream.controllerErrorFunction": (stream) => (error: unknown) => stream.error(error),
  });
  defineGetters(WritableStream.prototype, (self) => writableStreams.self(self), {
    "stream.writable": (stream) => stream.state === "writable",
    "stream.errored": (stream) => stream.state === "errored",
    "webstream.isClosedPromise": endOf,
    "webstream.controllerErrorFunction": (stream) => (error: unknown) => stream.controller.errorIfNeeded(error),
  });
}

function defineGetters<T>(
  prototype: object,
  internalOf: (self: unknown) => T,
  getters: Record<string, (stream: T) => unknown>,
): void {
  for (const [name, getter] of Object.entries(getters)) {
    Object.defineProperty(prototype, Symbol.for(`nodejs.${name}`), {
      get(this: unknown) {
        return getter(internalOf(this));
      },
      configurable: true,
    });
  }
}

const ends = new WeakMap<object, Deferred>();

function endOf(stream: Readable | Writable): Deferred {
  const known = ends.get(stream);
  if (known) return known;
  const end = new Deferred();
  const settle = (): void => (stream.state === "errored" ? end.reject(stream.storedError) : end.resolve(undefined));
  markHandled(end.promise);
  ends.set(stream, end);
  if (stream.state === "closed" || stream.state === "errored") settle();
  // The error is stored just after this is called.
  else stream.onEnd = () => inMicrotask(settle);
  return end;
}
