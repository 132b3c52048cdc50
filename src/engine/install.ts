import { Cache } from "./cache/cache";
import { CacheStorage, createCacheStorage } from "./cache/cache-storage";
import { coreClasses } from "./classes";
import { CompressionStream, DecompressionStream } from "./codecs/compression-streams";
import { streamOfBlob } from "./fetch/blob-stream";
import { fetch } from "./fetch/fetch";
import { setHost, type Host } from "./host";
import { called } from "./recording/origin";
import { installWatchers, wrapMethod, type Replace } from "./recording/watchers";
import { readableStreams, type ReadableStream } from "./streams/api/readable-stream";
import type { Callable } from "./webidl/convert";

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
  setHost(host);
  for (const [name, value] of Object.entries({ ...engineClasses, fetch, caches: createCacheStorage() })) {
    replace(scope, name, value);
  }
  wrapMethod(scope.Blob.prototype, "stream", () => blobStream as Callable, replace);
  installWatchers(scope, host.recorder, replace);
  return () =>
    undo
      .splice(0)
      .reverse()
      .forEach((step) => step());
}

function blobStream(this: Blob): ReadableStream {
  return readableStreams.wrap(streamOfBlob(this, { stream: "stream", source: "Blob" }, called("blob.stream()")));
}
