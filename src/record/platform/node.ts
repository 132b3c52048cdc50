import { called } from "../../engine/recording/origin";
import { wrapMethod, type Replace } from "../../engine/recording/watchers";
import { readableStreams } from "../../engine/streams/api/readable-stream";
import { writableStreams } from "../../engine/streams/api/writable-stream";
import type { Callable } from "../../engine/webidl/convert";
import type { Patches } from "../../engine/patches";
import type { Api } from "../../trace/apis";
import { nodeModule } from "../node-module";
import { captureFrames } from "../stack";
import { adoptReadable, adoptWritable } from "./adopt-streams";
import { isNative, native } from "./natives";
import { nativeOf } from "./to-native";

const NODE_STREAM = "Node stream";

/** Has Node's modules give and take the engine's streams. The globals must be the engine's already. */
export function bridgeNodeModules(patches: Patches, replace: Replace): void {
  const { syncBuiltinESMExports } = nodeModule("node:module");
  const web = nodeModule("node:stream/web");
  const streams = nodeModule("node:stream");
  // Undoing runs backwards, so this comes once the exports are restored.
  patches.onUndo(syncBuiltinESMExports);
  for (const name of Object.keys(web)) if (name in native) replace(web, name, Reflect.get(globalThis, name));
  for (const kind of ["Readable", "Writable", "Duplex"] as const) {
    wrapMethod(streams[kind], "toWeb", (toWeb) => adopting(toWeb, `${kind}.toWeb`), replace);
    wrapMethod(streams[kind], "fromWeb", (fromWeb) => handingOver(fromWeb, `${kind}.fromWeb`), replace);
  }
  bridgeFileHandles(replace);
  syncBuiltinESMExports();
  for (const name of ["ReadableStream", "TransformStream"] as const) hideFromNodeFetch(name);
}

/** The class of a file handle is not exported, so it is found through the first one that is opened. */
function bridgeFileHandles(replace: Replace): void {
  const promises = nodeModule("node:fs/promises");
  let isBridged = false;
  const bridge = (handle: object): object => {
    // It may be opened just as the recording stops.
    if (isBridged || promises.open !== open) return handle;
    isBridged = true;
    const adoptingFile = (method: Callable): Callable => adopting(method, "readableWebStream", "file");
    wrapMethod(Object.getPrototypeOf(handle), "readableWebStream", adoptingFile, replace);
    return handle;
  };
  const opening =
    (original: Callable): Callable =>
    (...args) => {
      const opened = original(...args) as Promise<object>;
      return isBridged ? opened : opened.then(bridge);
    };
  wrapMethod(promises, "open", opening, replace);
  const { open } = promises;
}

function adopting(toWeb: Callable, api: Api, source: string = NODE_STREAM): Callable {
  const adopt = (value: unknown): unknown => {
    if (isNative(value, "ReadableStream")) {
      return readableStreams.wrap(adoptReadable(value, called(api), { stream: "stream", source }).stream);
    }
    if (isNative(value, "WritableStream")) {
      return writableStreams.wrap(adoptWritable(value, called(api), NODE_STREAM).stream);
    }
    const { readable, writable } = value as Partial<ReadableWritablePair>;
    return readable && writable ? { writable: adopt(writable), readable: adopt(readable) } : value;
  };
  return function (this: unknown, ...args) {
    return adopt(toWeb.apply(this, args));
  };
}

function handingOver(fromWeb: Callable, api: Api): Callable {
  return (stream, ...rest) => fromWeb(nativeOf(stream, api), ...rest);
}

/** Node's fetch() looks these globals up each time that it needs a stream, and must go on finding Node's own. */
function hideFromNodeFetch(name: "ReadableStream" | "TransformStream"): void {
  let value: unknown = globalThis[name];
  const get = (): unknown => (isCalledByNode(get) ? native[name] : value);
  Object.defineProperty(globalThis, name, { get, set: (next: unknown) => (value = next), configurable: true });
}

/** True if the caller of `callee`, which is running now, is Node's fetch(). */
export function isCalledByNode(callee: Callable): boolean {
  return captureFrames(1, callee)?.[0]?.getFileName()?.startsWith("node:internal/deps/undici") === true;
}
