import { eventColumns, joinTables, mapColumns, narrowRows } from "./columns";
import type { EventType } from "./events";
import { atOnce } from "./slices";
import type { EventColumns } from "./types";

/** The events of a log that have left its buffer, in about a third of the room. */
export class PackedEvents {
  count = 0;
  readonly #blocks: EventColumns[] = [];

  /** Copies the first `rows` of a buffer. */
  add(buffer: EventColumns, rows: number): void {
    if (rows === 0) return;
    this.#blocks.push(narrowRows(buffer, 0, rows));
    this.count += rows;
  }

  /** A copy of the events from `start` on. */
  from(start: number): EventColumns {
    const blocks: EventColumns[] = [];
    for (let end = this.count, index = this.#blocks.length - 1; end > start; index--) {
      const block = this.#blocks[index];
      end -= block.type.length;
      blocks.unshift(mapColumns(block, (column) => column.subarray(Math.max(0, start - end))));
    }
    return atOnce(joinTables(eventColumns(0), blocks));
  }

  countOf(wanted: EventType): number {
    let count = 0;
    for (const { type } of this.#blocks) {
      for (let row = type.indexOf(wanted); row !== -1; row = type.indexOf(wanted, row + 1)) count++;
    }
    return count;
  }
}
