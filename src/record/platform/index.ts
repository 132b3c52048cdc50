import { coreClasses } from "../../engine/classes";
import { fetch } from "../../engine/fetch/fetch";
import { setHost, type Platform } from "../../engine/host";
import { called } from "../../engine/recording/origin";
import type { Recorder } from "../../engine/recording/recorder";
import { installBufferWatcher, installWatchers, wrapMethod, type Replace } from "../../engine/recording/watchers";
import { readableStreams } from "../../engine/streams/api/readable-stream";
import { addNodeSymbols } from "../../engine/streams/api/node-symbols";
import type { Callable } from "../../engine/webidl/convert";
import { once } from "../../engine/webidl/promises";
import { Patches } from "../../engine/patches";
import { isNode, nodeModule } from "../node-module";
import { adoptReadable } from "./adopt-streams";
import { bridgeBrowser, inNextTask } from "./browser";
import { compressionClasses } from "./compression";
import { reword } from "./errors";
import { fetchOnPlatform, type Recut } from "./fetch";
import { adoptRequest } from "./messages";
import { captureNatives, isNative, native } from "./natives";
import { bridgeNodeModules, isCalledByNode } from "./node";
import { addNodeEquality } from "./node-equality";
import { addNodeInspection } from "./node-inspect";
import { pipeFromPlatform, pipeIntoPlatform } from "./pipes";
import { takingResponse } from "./to-native";
import { bridgeTransfers } from "./transfers";

const platform: Omit<Platform, "fetch"> = {
  isServer: isNode,
  adoptStream(value) {
    if (!isNative(value, "ReadableStream")) return undefined;
    return (origin) => {
      // This locks nothing, and throws the platform's error if the stream is locked or disturbed.
      new native.Response(value);
      return adoptReadable(value, origin, { stream: "body", source: "platform" }).stream;
    };
  },
  adoptRequest: (value) => (isNative(value, "Request") ? adoptRequest(value, called("new Request")) : undefined),
  reword,
};

/**
 * Puts the engine in place of a real platform's classes, and returns a function that puts them back. The engine's
 * objects go on working after that, so the host stays.
 */
export function installOnPlatform(recorder: Recorder, recut?: Recut): () => void {
  const patches = new Patches();
  const replace: Replace = (target, key, value) => patches.set(target, key, value);
  captureNatives();
  fitEngineToPlatform();
  setHost({
    recorder,
    platform: { ...platform, fetch: (request, origin) => fetchOnPlatform(request, origin, recut) },
    rules: isNode ? [...recorder.traceLog.rules, "async-iterable-body"] : recorder.traceLog.rules,
    get baseUrl() {
      return globalThis.document?.baseURI ?? globalThis.location?.href;
    },
    // Only the engine's own caches ask for a delay.
    schedule: isNode ? nodeModule("node:process").nextTick : inNextTask,
  });
  for (const [name, value] of Object.entries({ ...coreClasses, ...compressionClasses, fetch })) {
    if (name in globalThis) replace(globalThis, name, value);
  }
  installWatchers(globalThis, recorder, replace);
  if (isNode) installBufferWatcher(Buffer.prototype, recorder, replace);
  pipeFromPlatform(replace);
  wrapMethod(Blob.prototype, "stream", adoptingBlobStream, replace);
  for (const name of ["compileStreaming", "instantiateStreaming"] as const) {
    if (name in (globalThis.WebAssembly ?? {})) wrapMethod(WebAssembly, name, takingResponse(name), replace);
  }
  bridgeTransfers(replace);
  if (isNode) bridgeNodeModules(patches, replace);
  else bridgeBrowser(replace);
  return () => patches.undo();
}

/** What is added to the engine's own classes, for good. */
const fitEngineToPlatform = once(() => {
  const patches = new Patches();
  pipeIntoPlatform((target, key, value) => patches.set(target, key, value));
  for (const [name, ours] of Object.entries(coreClasses)) {
    // What the platform makes by itself still passes `instanceof`.
    patches.set(ours, Symbol.hasInstance, function (this: unknown, value: unknown): boolean {
      if (Function.prototype[Symbol.hasInstance].call(this, value)) return true;
      return this === ours && isNative(value, name as keyof typeof coreClasses);
    });
  }
  if (isNode) {
    addNodeSymbols();
    addNodeInspection();
    addNodeEquality();
  }
  return true;
});

function adoptingBlobStream(stream: Callable): Callable {
  return function adopting(this: unknown): unknown {
    const theirs = stream.call(this);
    if (!isNative(theirs, "ReadableStream") || (isNode && isCalledByNode(adopting))) return theirs;
    const labels = { stream: "stream", source: "Blob" };
    return readableStreams.wrap(adoptReadable(theirs, called("blob.stream"), labels).stream);
  };
}
