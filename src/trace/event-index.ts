import { EventType } from "./events";
import { inStretches, type Work } from "./slices";
import type { Column, NodeId, Trace } from "./types";

/** For each node, the indices of some of its events in order, packed into one array. */
export class EventIndex {
  readonly #starts: Uint32Array;
  readonly #events: Uint32Array;

  /** Every event, under both its `node` and its `other`. */
  static *ofMentions({ events: { node, other }, nodes }: Trace): Work<EventIndex> {
    const counts = new Uint32Array(nodes.length);
    yield* inStretches(node.length, (start, end) => countMentions(node, other, counts, start, end));
    const index = new EventIndex(counts);
    const next = index.#starts.slice();
    yield* inStretches(node.length, (start, end) => listMentions(node, other, next, index.#events, start, end));
    return index;
  }

  /** Every Enqueue event, under its stream. */
  static *ofArrivals({ events: { type, node }, nodes }: Trace): Work<EventIndex> {
    const counts = new Uint32Array(nodes.length);
    yield* inStretches(node.length, (start, end) => {
      for (let i = start; i < end; i++) if (type[i] === EventType.Enqueue) counts[node[i]]++;
    });
    const index = new EventIndex(counts);
    const next = index.#starts.slice();
    yield* inStretches(node.length, (start, end) => {
      for (let i = start; i < end; i++) if (type[i] === EventType.Enqueue) index.#events[next[node[i]]++] = i;
    });
    return index;
  }

  private constructor(counts: Uint32Array) {
    this.#starts = new Uint32Array(counts.length + 1);
    for (let id = 0; id < counts.length; id++) this.#starts[id + 1] = this.#starts[id] + counts[id];
    this.#events = new Uint32Array(this.#starts[counts.length]);
  }

  of(node: NodeId): Uint32Array {
    return this.#events.subarray(this.#starts[node], this.#starts[node + 1]);
  }
}

// These two loops are among the longest of an analysis, and run faster on arguments than on a closure's variables.
function countMentions(node: Column, other: Column, counts: Uint32Array, start: number, end: number): void {
  for (let i = start; i < end; i++) {
    const first = node[i];
    const second = other[i];
    counts[first]++;
    if (second !== 0 && second !== first) counts[second]++;
  }
}

function listMentions(
  node: Column,
  other: Column,
  next: Uint32Array,
  list: Uint32Array,
  start: number,
  end: number,
): void {
  for (let i = start; i < end; i++) {
    const first = node[i];
    const second = other[i];
    list[next[first]++] = i;
    if (second !== 0 && second !== first) list[next[second]++] = i;
  }
}

/** How many of the ascending `values` are below `limit`. */
export function countBelow(values: ArrayLike<number>, limit: number): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
