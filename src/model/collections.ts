/** The numbers from 0 up to a size, in sets that can be joined. */
export class DisjointSets {
  readonly #leaders: Uint32Array;

  constructor(size: number) {
    this.#leaders = new Uint32Array(size).map((_, member) => member);
  }

  leaderOf(member: number): number {
    const leaders = this.#leaders;
    let leader = member;
    while (leaders[leader] !== leader) leader = leaders[leader] = leaders[leaders[leader]];
    return leader;
  }

  join(one: number, other: number): void {
    this.#leaders[this.leaderOf(one)] = this.leaderOf(other);
  }

  /** Each set in ascending order, and the sets in the order of their lowest members. */
  groups(isIncluded: (member: number) => boolean = () => true): number[][] {
    const members = Array.from(this.#leaders.keys()).filter(isIncluded);
    return [...groupBy(members, (member) => this.leaderOf(member)).values()];
  }
}

/** Map.groupBy(), which Node 20 lacks. */
export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return groups;
}

export function append<K, T>(lists: Map<K, T[]>, key: K, item: T): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** The first item with the highest score. */
export function maxBy<T>(items: readonly T[], score: (item: T) => number): T | undefined {
  let best: T | undefined;
  let highest = -Infinity;
  for (const item of items) {
    const value = score(item);
    if (best === undefined || value > highest) [best, highest] = [item, value];
  }
  return best;
}

/** The numbers below `count`, each after those that lead to it. Where they form a cycle, one edge is ignored. */
export function upstreamFirst(count: number, edges: readonly { from: number; to: number }[]): number[] {
  const sources = groupBy(edges, ({ to }) => to);
  const isSeen = new Uint8Array(count);
  const order: number[] = [];
  for (let start = 0; start < count; start++) {
    if (isSeen[start]) continue;
    isSeen[start] = 1;
    // A chain may be thousands long, which is too deep for recursion.
    const path = [{ member: start, next: 0 }];
    while (path.length > 0) {
      const top = path[path.length - 1];
      const from = sources.get(top.member)?.[top.next++]?.from;
      if (from === undefined) {
        order.push(top.member);
        path.pop();
      } else if (!isSeen[from]) {
        isSeen[from] = 1;
        path.push({ member: from, next: 0 });
      }
    }
  }
  return order;
}

/** Remembers a function's result for as long as its argument lives. A result that was made elsewhere can be handed in. */
export function remembered<K extends object, V>(
  make: (key: K) => V,
): ((key: K) => V) & { set(key: K, value: V): void } {
  const results = new WeakMap<K, V>();
  const get = (key: K): V => {
    if (!results.has(key)) results.set(key, make(key));
    return results.get(key) as V;
  };
  return Object.assign(get, { set: (key: K, value: V) => void results.set(key, value) });
}
