import { called, type Origin } from "../../engine/recording/origin";
import { wrapMethod, type Replace } from "../../engine/recording/watchers";
import { ReadableStream, readableStreams } from "../../engine/streams/api/readable-stream";
import { writableStreams } from "../../engine/streams/api/writable-stream";
import type { Callable } from "../../engine/webidl/convert";
import { isObject, rejecting } from "../../engine/webidl/promises";
import { adoptReadable, adoptWritable } from "./adopt-streams";
import { isNative, native } from "./natives";

/** Lets the engine's streams pipe into the platform's. It is never undone, since they outlive their recording. */
export function pipeIntoPlatform(replace: Replace): void {
  wrapMethod(ReadableStream.prototype, "pipeTo", pipeToEither, replace);
  wrapMethod(ReadableStream.prototype, "pipeThrough", pipeThroughEither, replace);
}

/** Lets the platform's streams pipe into the engine's. */
export function pipeFromPlatform(replace: Replace): void {
  const { prototype } = native.ReadableStream;
  wrapMethod(prototype, "pipeTo", adoptingSource("pipeTo", isEngineWritable), replace);
  wrapMethod(prototype, "pipeThrough", adoptingSource("pipeThrough", hasEngineSide), replace);
}

function pipeToEither(pipeTo: Callable): Callable {
  return function (this: unknown, destination, options) {
    if (!isNative(destination, "WritableStream")) return pipeTo.call(this, destination, options);
    return rejecting(() => {
      const { stream, release } = adoptWritable(destination, called("pipeTo"));
      return (pipeTo.call(this, writableStreams.wrap(stream), options) as Promise<void>).finally(release);
    });
  };
}

function pipeThroughEither(pipeThrough: Callable): Callable {
  return function (this: unknown, pair, options) {
    return pipeThrough.call(this, isObject(pair) ? adoptPair(pair) : pair, options);
  };
}

function adoptPair(pair: object): object {
  let { readable, writable } = pair as Record<string, unknown>;
  let origin: Origin | undefined;
  if (isNative(writable, "WritableStream")) {
    writable = writableStreams.wrap(adoptWritable(writable, (origin = called("pipeThrough"))).stream);
  }
  if (isNative(readable, "ReadableStream")) {
    readable = readableStreams.wrap(adoptReadable(readable, origin ?? called("pipeThrough")).stream);
  }
  return { readable, writable };
}

function adoptingSource(method: "pipeTo" | "pipeThrough", isOurs: (target: unknown) => boolean) {
  return (original: Callable): Callable =>
    function (this: unknown, ...args) {
      if (!isNative(this, "ReadableStream") || !isOurs(args[0])) return original.apply(this, args);
      const origin = called(method);
      const pipe = (): unknown => {
        const { stream, release } = adoptReadable(this, origin);
        const result = readableStreams.wrap(stream)[method](args[0], args[1]);
        return result instanceof Promise ? result.finally(release) : result;
      };
      return method === "pipeTo" ? rejecting(pipe as () => Promise<unknown>) : pipe();
    };
}

function isEngineWritable(value: unknown): boolean {
  return writableStreams.find(value) !== undefined;
}

function hasEngineSide(pair: unknown): boolean {
  if (!isObject(pair)) return false;
  const { readable, writable } = pair as Record<string, unknown>;
  return isEngineWritable(writable) || readableStreams.find(readable) !== undefined;
}
