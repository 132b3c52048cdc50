import { Cache } from "./cache/cache";
import { CacheStorage, createCacheStorage } from "./cache/cache-storage";
import { coreClasses } from "./classes";
import { CompressionStream, DecompressionStream } from "./codecs/compression-streams";
import { pipeThroughUtf8 } from "./codecs/text-streams";
import { streamOfBlob } from "./fetch/blob-stream";
import { fetch } from "./fetch/fetch";
import { setHost, type Host } from "./host";
import { called } from "./recording/origin";
import { installWatchers, wrapMethod, type Replace } from "./recording/watchers";
import { readableStreams, type ReadableStream } from "./streams/api/readable-stream";
import type { Callable } from "./webidl/convert";

const BLOB_LABELS = { stream: "stream", source: "Blob" };

export const engineClasses = { ...coreClasses, CompressionStream, DecompressionStream, Cache, CacheStorage };

/** Puts the engine in place of the platform's classes, and returns a function that puts them back. */
export function installEngine(scope: typeof globalThis, host: Host): () => void {
  const undo: (() => void)[] = [];
  const replace: Replace = (target, key, value) => {
    const before = Object.getOwnPropertyDescriptor(target, key);
    const enumerable = before?.enumerable ?? false;
    Object.defineProperty(target, key, { value, enumerable, writable: true, configurable: true });
    undo.push(() => (before ? Object.defineProperty(target, key, before) : Reflect.deleteProperty(target, key)));
  };

  // Node loads the code behind FormData at its first use, and that code must find Node's own streams.
  void scope.FormData;
  setHost({ parseJson: scope.JSON.parse, ...host });
  for (const [name, value] of Object.entries({ ...engineClasses, fetch, caches: createCacheStorage() })) {
    replace(scope, name, value);
  }
  wrapMethod(scope.Blob.prototype, "stream", () => blobStream as Callable, replace);
  replace(scope.Blob.prototype, "textStream", textStream);
  installWatchers(scope, host.recorder, replace);
  return () =>
    undo
      .splice(0)
      .reverse()
      .forEach((step) => step());
}

function blobStream(this: Blob): ReadableStream {
  return readableStreams.wrap(streamOfBlob(this, BLOB_LABELS, called("blob.stream")));
}

function textStream(this: Blob): ReadableStream {
  const origin = called("blob.textStream");
  return readableStreams.wrap(pipeThroughUtf8(streamOfBlob(this, BLOB_LABELS, origin), origin));
}
