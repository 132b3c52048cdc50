import { Cache } from "./cache/cache";
import { CacheStorage, createCacheStorage } from "./cache/cache-storage";
import { CompressionStream, DecompressionStream } from "./codecs/compression-streams";
import { TextDecoderStream, TextEncoderStream } from "./codecs/text-streams";
import { streamOfBlob } from "./fetch/blob-stream";
import { fetch } from "./fetch/fetch";
import { Headers } from "./fetch/headers";
import { Request } from "./fetch/request";
import { Response } from "./fetch/response";
import { setHost, type Host } from "./host";
import { called } from "./recording/origin";
import { watchDecoding } from "./recording/watch-decoding";
import { watchParsing } from "./recording/watch-parsing";
import { watchRaces } from "./recording/watch-races";
import { ByteLengthQueuingStrategy, CountQueuingStrategy } from "./streams/api/queuing-strategies";
import * as controllers from "./streams/api/readable-controllers";
import { ReadableStream, readableStreams } from "./streams/api/readable-stream";
import { ReadableStreamBYOBReader, ReadableStreamDefaultReader } from "./streams/api/readers";
import { TransformStream, TransformStreamDefaultController } from "./streams/api/transform-stream";
import * as writables from "./streams/api/writable-stream";
import type { Callable } from "./webidl/convert";

export const engineClasses = {
  ReadableStream,
  ReadableStreamDefaultReader,
  ReadableStreamBYOBReader,
  ReadableStreamDefaultController: controllers.ReadableStreamDefaultController,
  ReadableByteStreamController: controllers.ReadableByteStreamController,
  ReadableStreamBYOBRequest: controllers.ReadableStreamBYOBRequest,
  WritableStream: writables.WritableStream,
  WritableStreamDefaultWriter: writables.WritableStreamDefaultWriter,
  WritableStreamDefaultController: writables.WritableStreamDefaultController,
  TransformStream,
  TransformStreamDefaultController,
  ByteLengthQueuingStrategy,
  CountQueuingStrategy,
  TextDecoderStream,
  TextEncoderStream,
  CompressionStream,
  DecompressionStream,
  Headers,
  Request,
  Response,
  Cache,
  CacheStorage,
};

/** Puts the engine in place of the platform's classes, and returns a function that puts them back. */
export function installEngine(scope: typeof globalThis, host: Host): () => void {
  const undo: (() => void)[] = [];
  const replace = (target: object, key: string, value: unknown): void => {
    const before = Object.getOwnPropertyDescriptor(target, key);
    const enumerable = before?.enumerable ?? false;
    Object.defineProperty(target, key, { value, enumerable, writable: true, configurable: true });
    undo.push(() => (before ? Object.defineProperty(target, key, before) : Reflect.deleteProperty(target, key)));
  };
  const wrap = (
    target: object,
    key: string,
    watch: (original: Callable, recorder: Host["recorder"]) => Callable,
  ): void => {
    const original = Reflect.get(target, key) as Callable;
    const wrapper = watch(original, host.recorder);
    replace(
      target,
      key,
      Object.defineProperties(wrapper, { name: { value: key }, length: { value: original.length } }),
    );
  };

  // Node loads the code behind FormData at its first use, and that code must find Node's own streams.
  void scope.FormData;
  setHost(host);
  for (const [name, value] of Object.entries({ ...engineClasses, fetch, caches: createCacheStorage() })) {
    replace(scope, name, value);
  }
  wrap(scope.Blob.prototype, "stream", () => blobStream);
  wrap(scope.TextDecoder.prototype, "decode", watchDecoding);
  wrap(scope.JSON, "parse", watchParsing);
  wrap(scope.Promise, "race", watchRaces);
  return () =>
    undo
      .splice(0)
      .reverse()
      .forEach((step) => step());
}

function blobStream(this: Blob): ReadableStream {
  return readableStreams.wrap(streamOfBlob(this, { stream: "stream", source: "Blob" }, called("blob.stream()")));
}
