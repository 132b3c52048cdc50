import { eventColumns, mapColumns, narrowest, setRows, type Column } from "./columns";
import type { EventType } from "./events";
import type { EventColumns } from "./types";

/** Event columns, each in the smallest kind of array that holds it. */
export type NarrowEvents = Record<keyof EventColumns, Column>;

/** The events of a log that have left its buffer, in about a third of the room. */
export class PackedEvents {
  count = 0;
  readonly #blocks: NarrowEvents[] = [];

  /** Copies the first `rows` of a buffer. */
  add(buffer: EventColumns, rows: number): void {
    if (rows === 0) return;
    this.#blocks.push(mapColumns(buffer, (column) => narrowest(column.subarray(0, rows))));
    this.count += rows;
  }

  /** A copy of the events from `start` on. */
  from(start: number): NarrowEvents {
    const blocks: NarrowEvents[] = [];
    for (let end = this.count, index = this.#blocks.length - 1; end > start; index--) {
      const block = this.#blocks[index];
      end -= block.type.length;
      blocks.unshift(mapColumns(block, (column) => column.subarray(Math.max(0, start - end))));
    }
    const copy = mapColumns(eventColumns(0), (_, name) => {
      const widest = blocks.map((block) => block[name]).reduce(wider, new Uint8Array());
      return new (widest.constructor as new (length: number) => Column)(this.count - start);
    });
    return joinInto(copy, blocks);
  }

  widened(): EventColumns {
    return joinInto(eventColumns(this.count), this.#blocks);
  }

  countOf(wanted: EventType): number {
    let count = 0;
    for (const { type } of this.#blocks) {
      for (let row = type.indexOf(wanted); row !== -1; row = type.indexOf(wanted, row + 1)) count++;
    }
    return count;
  }
}

function wider(a: Column, b: Column): Column {
  return b.BYTES_PER_ELEMENT > a.BYTES_PER_ELEMENT ? b : a;
}

function joinInto<T extends NarrowEvents>(into: T, blocks: NarrowEvents[]): T {
  let filled = 0;
  for (const block of blocks) {
    setRows<NarrowEvents>(into, block, filled);
    filled += block.type.length;
  }
  return into;
}
