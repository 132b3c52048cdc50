import type { Patches } from "../../engine/patches";

type KeyOf = (item: unknown, index: number) => unknown;

/** Fills in what stream code often uses, browsers have, and Node 20 lacks. */
export function installLanguageGaps(patches: Patches): void {
  const fill = (owner: object, name: string, value: unknown): void => {
    if (!(name in owner)) patches.set(owner, name, value);
  };
  fill(Promise, "withResolvers", () => {
    let resolve, reject;
    const promise = new Promise((...settlers) => ([resolve, reject] = settlers));
    return { promise, resolve, reject };
  });
  fill(Promise, "try", (action: (...args: unknown[]) => unknown, ...args: unknown[]) => {
    return new Promise((resolve) => resolve(action(...args)));
  });
  fill(Array, "fromAsync", fromAsync);
  fill(Map, "groupBy", groupBy);
  fill(Object, "groupBy", (items: Iterable<unknown>, keyOf: (item: unknown, index: number) => PropertyKey) => {
    const groups: Record<PropertyKey, unknown[]> = Object.create(null);
    [...items].forEach((item, index) => (groups[keyOf(item, index)] ??= []).push(item));
    return groups;
  });
  fill(ArrayBuffer.prototype, "transfer", transfer);
  if (!("detached" in ArrayBuffer.prototype)) patches.setGetter(ArrayBuffer.prototype, "detached", isDetached);
  fill(Uint8Array, "fromBase64", (text: string) => Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0)));
  fill(Uint8Array.prototype, "toBase64", function (this: Uint8Array): string {
    return btoa(binaryText(this));
  });
  fill(Uint8Array.prototype, "toHex", function (this: Uint8Array): string {
    return Array.from(this, (byte) => byte.toString(16).padStart(2, "0")).join("");
  });
}

/** A character for each byte, as btoa() wants. */
export function binaryText(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
}

async function fromAsync(
  items: AsyncIterable<unknown> | Iterable<unknown> | ArrayLike<unknown>,
  map?: KeyOf,
  thisArg?: unknown,
): Promise<unknown[]> {
  const isIterable = Symbol.asyncIterator in Object(items) || Symbol.iterator in Object(items);
  const result: unknown[] = [];
  for await (const item of isIterable ? (items as AsyncIterable<unknown>) : Array.from(items as ArrayLike<unknown>)) {
    result.push(map ? await map.call(thisArg, item, result.length) : item);
  }
  return result;
}

function groupBy(items: Iterable<unknown>, keyOf: KeyOf): Map<unknown, unknown[]> {
  const groups = new Map<unknown, unknown[]>();
  [...items].forEach((item, index) => {
    const key = keyOf(item, index);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  });
  return groups;
}

function transfer(this: ArrayBuffer, length: number = this.byteLength): ArrayBuffer {
  const moved = new Uint8Array(length);
  moved.set(new Uint8Array(this).subarray(0, length));
  structuredClone(this, { transfer: [this] });
  return moved.buffer;
}

function isDetached(this: ArrayBuffer): boolean {
  try {
    return !new Uint8Array(this);
  } catch {
    return true;
  }
}
