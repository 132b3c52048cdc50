import { wrapMethod, type Replace } from "../../engine/recording/watchers";
import { readableStreams } from "../../engine/streams/api/readable-stream";
import { writableStreams } from "../../engine/streams/api/writable-stream";
import type { Callable } from "../../engine/webidl/convert";
import { isObject } from "../../engine/webidl/promises";
import type { Api } from "../../trace/apis";
import { nodeModule } from "../node-module";
import { nativeOf } from "./to-native";

/** Lets the platform transfer the engine's streams, since a live program has no toNative() to call. */
export function bridgeTransfers(replace: Replace): void {
  const { MessagePort, Worker } = nodeModule("node:worker_threads") ?? globalThis;
  wrapMethod(globalThis, "structuredClone", (clone) => transferring(clone, "structuredClone"), replace);
  for (const sender of [MessagePort?.prototype, Worker?.prototype, globalThis.ServiceWorker?.prototype, globalThis]) {
    if (sender && "postMessage" in sender) {
      wrapMethod(sender, "postMessage", (post) => transferring(post, "postMessage"), replace);
    }
  }
}

function transferring(send: Callable, api: Api): Callable {
  return function (this: unknown, ...args) {
    // A window takes the origin between the message and the list.
    const options = args[typeof args[1] === "string" ? 2 : 1];
    const list: unknown = isObject(options) && !Array.isArray(options) ? Reflect.get(options, "transfer") : options;
    const ours = Array.isArray(list)
      ? list.filter((item) => readableStreams.find(item) ?? writableStreams.find(item))
      : [];
    if (ours.length === 0) return send.apply(this, args);
    const copies = new Map<unknown, unknown>(ours.map((stream) => [stream, nativeOf(stream, api)]));
    return send.apply(this, copyWith(args, copies) as unknown[]);
  };
}

/** A copy of nested arrays and plain objects, in which each key of `copies` gives way to its value. */
function copyWith(value: unknown, copies: Map<unknown, unknown>): unknown {
  if (copies.has(value)) return copies.get(value);
  if (!isObject(value) || !(Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype)) return value;
  const copy = Array.isArray(value) ? [] : {};
  copies.set(value, copy);
  for (const [key, member] of Object.entries(value)) Reflect.set(copy, key, copyWith(member, copies));
  return copy;
}
