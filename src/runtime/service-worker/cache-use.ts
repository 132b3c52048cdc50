import type { Patches } from "../../engine/patches";

/** What a program has done with its caches. */
export interface CacheUse {
  lookups: number;
  misses: number;
  writes: number;
}

const COUNTED: [owner: string, methods: string[], counter: keyof CacheUse][] = [
  ["CacheStorage", ["match"], "lookups"],
  ["Cache", ["match", "matchAll"], "lookups"],
  ["Cache", ["put", "add", "addAll"], "writes"],
];

/** Counts calls rather than reading the trace, so that it works on a browser's own classes too. */
export function countCacheUse(scope: object, patches: Patches, isVisiting: () => boolean): CacheUse {
  const use = { lookups: 0, misses: 0, writes: 0 };
  const noteFound = (found: unknown): void => {
    if (![found].flat()[0]) use.misses++;
  };
  for (const [owner, methods, counter] of COUNTED) {
    const prototype = Reflect.get(scope, owner)?.prototype;
    const counting = (method: () => Promise<unknown>, self: unknown, args: unknown[]): unknown => {
      use[counter]++;
      const result: Promise<unknown> = Reflect.apply(method, self, args);
      if (counter === "lookups" && isVisiting()) result.then(noteFound, noteFound);
      return result;
    };
    for (const name of prototype ? methods : []) {
      patches.set(prototype, name, new Proxy(prototype[name], { apply: counting }));
    }
  }
  return use;
}
