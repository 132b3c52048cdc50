import type { Patches } from "./patches";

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
}

async function fromAsync(
  items: AsyncIterable<unknown> | Iterable<unknown> | ArrayLike<unknown>,
  map?: (item: unknown, index: number) => unknown,
  thisArg?: unknown,
): Promise<unknown[]> {
  const isIterable = Symbol.asyncIterator in Object(items) || Symbol.iterator in Object(items);
  const result: unknown[] = [];
  for await (const item of isIterable ? (items as AsyncIterable<unknown>) : Array.from(items as ArrayLike<unknown>)) {
    result.push(map ? await map.call(thisArg, item, result.length) : item);
  }
  return result;
}
