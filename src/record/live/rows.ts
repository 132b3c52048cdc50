const FIRST_ROWS = 32;

/** A table of numbers that grows, with each row's numbers side by side. */
export class Rows {
  readonly width: number;
  cells = new Float64Array();
  count = 0;

  constructor(width: number) {
    this.width = width;
  }

  /** Makes room for one more row, and returns the index of its first cell. Read `cells` only after this. */
  add(): number {
    const start = this.count++ * this.width;
    if (start === this.cells.length) this.cells = grown(this.cells, this.width * FIRST_ROWS);
    return start;
  }

  /** The cells that are in use. */
  get filled(): Float64Array {
    return this.cells.subarray(0, this.count * this.width);
  }
}

/** A copy with room for at least `length` numbers, and for twice as many as before. */
export function grown<T extends Float64Array | Uint8Array>(array: T, length: number): T {
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, array.length * 2));
  larger.set(array);
  return larger;
}
