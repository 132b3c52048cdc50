import { encodeUtf8 } from "../codecs/utf8";
import type { Origin } from "../recording/origin";
import { fromIterable } from "../streams/from-iterable";
import type { Readable } from "../streams/readable";
import { AsyncSequence, END_OF_ITERATION } from "../webidl/async-sequence";
import { bytesOf, isUint8Array } from "../webidl/buffers";
import { Arguments } from "../webidl/convert";
import { once } from "../webidl/promises";
import { isOn } from "./is-on";

interface ForeignStream {
  locked?: boolean;
  getReader(): { read(): Promise<IteratorResult<unknown>>; cancel?(reason: unknown): Promise<void> };
}

/** How to make a body's stream from an object that the standard would turn into a string, if a rule allows it. */
export function adoptedBody(value: object): ((origin: Origin) => Readable) | undefined {
  const has = (key: PropertyKey): boolean => typeof Reflect.get(value, key) === "function";
  if (isOn("foreign-streams") && has("getReader") && has("pipeThrough")) {
    return (origin) => fromForeignStream(value as ForeignStream, origin);
  }
  const keepsStringForm = Array.isArray(value) || value instanceof String;
  if (isOn("async-iterable-body") && !keepsStringForm && has(Symbol.asyncIterator))
    return (origin) => fromAsyncIterable(value, origin);
  return undefined;
}

function fromForeignStream(stream: ForeignStream, origin: Origin): Readable {
  if (stream.locked === true) throw new Arguments(origin.api).refuse("the stream that is to be the body is locked.");
  const reader = once(() => stream.getReader());
  const next = async (): Promise<unknown> => {
    const { done, value } = await reader().read();
    return done ? END_OF_ITERATION : value;
  };
  const close = async (reason: unknown): Promise<void> => reader().cancel?.(reason);
  return fromIterable({ next, close }, origin, { stream: "body", source: "foreign stream" });
}

function fromAsyncIterable(iterable: object, origin: Origin): Readable {
  const sequence = once(() => new AsyncSequence(iterable, new Arguments(origin.api)));
  const next = async (): Promise<unknown> => {
    const value = await sequence().next();
    if (typeof value === "string") return encodeUtf8(value);
    return isUint8Array(value) ? value : (bytesOf(value) ?? value);
  };
  const close = async (reason: unknown): Promise<void> => sequence().close(reason);
  return fromIterable({ next, close }, origin, { stream: "body", source: "async iterable" });
}
