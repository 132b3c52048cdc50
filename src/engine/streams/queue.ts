import type { ChunkId } from "../../trace/types";
import type { Seal } from "../recording/facts/chunk-seals";

const COMPACT_AFTER = 1024;

/** First in, first out. `Array.prototype.shift` moves every item of a long array. */
export class Queue<T> {
  #items: (T | undefined)[] = [];
  #head = 0;

  get length(): number {
    return this.#items.length - this.#head;
  }

  push(item: T): void {
    this.#items.push(item);
  }

  peek(): T | undefined {
    return this.#items[this.#head];
  }

  shift(): T | undefined {
    if (this.length === 0) return undefined;
    const item = this.#items[this.#head];
    if (this.#items.length === 1) return this.#items.pop();
    this.#items[this.#head++] = undefined;
    if (this.length === 0 || (this.#head >= COMPACT_AFTER && this.#head >= this.length)) {
      this.#items = this.#items.slice(this.#head);
      this.#head = 0;
    }
    return item;
  }

  toArray(): T[] {
    return this.#items.slice(this.#head) as T[];
  }

  /** Empties the queue, and returns what it held. */
  takeAll(): T[] {
    const items = this.toArray();
    this.#items = [];
    this.#head = 0;
    return items;
  }
}

export interface Sized<T> {
  value: T;
  size: number;
  chunk: ChunkId;
  seal?: Seal;
}

/** The standard's queue-with-sizes. */
export class SizedQueue<T> extends Queue<Sized<T>> {
  totalSize = 0;

  /** EnqueueValueWithSize: https://streams.spec.whatwg.org/#enqueue-value-with-size */
  enqueue(entry: Sized<T>): void {
    this.push(entry);
    this.totalSize += entry.size;
  }

  /** DequeueValue: https://streams.spec.whatwg.org/#dequeue-value */
  dequeue(): Sized<T> {
    const entry = this.shift() as Sized<T>;
    this.totalSize = this.totalSize > entry.size ? this.totalSize - entry.size : 0;
    return entry;
  }

  /** ResetQueue: https://streams.spec.whatwg.org/#reset-queue */
  reset(onDiscard: (entry: Sized<T>) => void): void {
    while (this.length > 0) {
      const entry = this.dequeue();
      if (this.length === 0) this.totalSize = 0;
      onDiscard(entry);
    }
    this.totalSize = 0;
  }
}
