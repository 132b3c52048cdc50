import type { Patches } from "../../engine/patches";

const UNCLONEABLE = /^(\w*Stream\w*|\w+QueuingStrategy|Request|Response|Headers|Cache|CacheStorage)$/;

/** To structuredClone() the engine's objects are plain ones, which it would quietly copy as `{}`. */
export function refuseCloningStreams(scope: typeof globalThis, patches: Patches): void {
  const apply = (clone: typeof structuredClone, self: unknown, args: unknown[]): unknown => {
    const { transfer }: { transfer?: unknown } = Object(args[1]);
    const name = findUncloneable(args[0], Array.isArray(transfer) ? transfer : []);
    if (name) throw new DOMException(`structuredClone(): a ${name} cannot be cloned.`, "DataCloneError");
    return Reflect.apply(clone, self, args);
  };
  patches.set(scope, "structuredClone", new Proxy(structuredClone, { apply }));
}

/** It runs no getter, since cloning will. */
function findUncloneable(root: unknown, transferred: unknown[]): string | undefined {
  const reached = new Set([root]);
  for (const value of reached) {
    if (typeof value !== "object" || value === null || ArrayBuffer.isView(value) || transferred.includes(value))
      continue;
    const name = interfaceOf(value);
    if (name) return name;
    if (value instanceof Map || value instanceof Set) {
      for (const [key, item] of value.entries()) reached.add(key).add(item);
    }
    for (const key of Object.keys(value)) reached.add(Object.getOwnPropertyDescriptor(value, key)?.value);
  }
  return undefined;
}

function interfaceOf(value: object): string | undefined {
  for (let holder = Object.getPrototypeOf(value); holder; holder = Object.getPrototypeOf(holder)) {
    const tag: unknown = Object.getOwnPropertyDescriptor(holder, Symbol.toStringTag)?.value;
    if (typeof tag === "string" && UNCLONEABLE.test(tag)) return tag;
  }
  return undefined;
}
