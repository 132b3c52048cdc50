import { requests } from "../../engine/fetch/request";
import { responses } from "../../engine/fetch/response";
import { called, type Origin } from "../../engine/recording/origin";
import { wrapMethod, type Replace } from "../../engine/recording/watchers";
import type { Readable } from "../../engine/streams/readable";
import type { Callable } from "../../engine/webidl/convert";
import type { Api } from "../../trace/apis";
import { adoptReadable } from "./adopt-streams";
import { adoptResponse, nativeOptions, nativeResponse } from "./messages";
import { isNative, native } from "./natives";
import { takingResponse } from "./to-native";

/** Has a browser's own APIs take and give the engine's objects. */
export function bridgeBrowser(replace: Replace): void {
  bridgeCaches(replace);
  const fetchEvent = Reflect.get(globalThis, "FetchEvent")?.prototype;
  if (fetchEvent) wrapMethod(fetchEvent, "respondWith", takingResponse("respondWith"), replace);
}

/** The page keeps its real caches. */
function bridgeCaches(replace: Replace): void {
  // They exist only in a secure context.
  if (!globalThis.Cache) return;
  for (const name of ["match", "matchAll", "add", "addAll", "put", "delete", "keys"] as const) {
    wrapMethod(Cache.prototype, name, (method) => bridged(method, `cache.${name}`), replace);
  }
  wrapMethod(CacheStorage.prototype, "match", (method) => bridged(method, "caches.match"), replace);
}

function bridged(method: Callable, api: Api): Callable {
  return async function (this: unknown, ...args) {
    const origin = called(api);
    const result = await method.apply(
      this,
      args.map((argument) => forEachOf(argument, (value) => forCache(value, origin))),
    );
    const adoptBody = (body: ReadableStream): Readable =>
      adoptReadable(body, origin, { stream: "body", source: "cache" }).stream;
    return forEachOf(result, (value) =>
      isNative(value, "Response") ? adoptResponse(value, origin, adoptBody) : value,
    );
  };
}

function forEachOf(values: unknown, convert: (value: unknown) => unknown): unknown {
  return Array.isArray(values) ? values.map(convert) : convert(values);
}

/** A cache never touches the body of a request. */
function forCache(value: unknown, origin: Origin): unknown {
  const request = requests.find(value);
  if (request) return new native.Request(request.fields.url, nativeOptions(request.fields, request.headers));
  const response = responses.find(value);
  return response ? nativeResponse(response, origin, "cache") : value;
}

/** Runs a task once microtasks have drained. A timer would be slowed in a hidden tab, or held by a test's fake clock. */
export function inNextTask(task: () => void): void {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    task();
  };
  port2.postMessage(undefined);
}
