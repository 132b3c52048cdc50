import type { Column } from "../types";

// Each number is a varint of its zigzagged difference from the one before, plus 1. A zero byte stands for a number
// that has no such difference, and the eight bytes of its double follow.
const WHOLE_DOUBLE = 0;
const LARGEST_STEP = 2 ** 32;
const LONGEST_VARINT = 5;
export const MOST_BYTES_PER_NUMBER = 9;

export function encodeColumn(column: Column): Uint8Array {
  const bytes = new Uint8Array(column.length * MOST_BYTES_PER_NUMBER);
  const view = new DataView(bytes.buffer);
  let at = 0;
  let previous = 0;
  for (let row = 0; row < column.length; row++) {
    const value = column[row];
    const step = value - previous;
    if (Number.isInteger(step) && Math.abs(step) <= LARGEST_STEP && previous + step === value) {
      let rest = step < 0 ? -2 * step : 2 * step + 1;
      for (; rest >= 128; rest = Math.floor(rest / 128)) bytes[at++] = (rest % 128) + 128;
      bytes[at++] = rest;
    } else {
      bytes[at] = WHOLE_DOUBLE;
      view.setFloat64(at + 1, value, true);
      at += MOST_BYTES_PER_NUMBER;
    }
    previous = value;
  }
  return bytes.subarray(0, at);
}

/** Fills `column`. Returns false unless `bytes` hold just that many numbers, and each fits the column's type. */
export function decodeColumn(bytes: Uint8Array, column: Column): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  let value = 0;
  for (let row = 0; row < column.length; row++) {
    if (bytes[at] === WHOLE_DOUBLE) {
      if (at + MOST_BYTES_PER_NUMBER > bytes.length) return false;
      value = view.getFloat64(at + 1, true);
      at += MOST_BYTES_PER_NUMBER;
    } else {
      let code = 0;
      for (let length = 0, scale = 1, more = true; more; length++, scale *= 128) {
        if (at === bytes.length || length === LONGEST_VARINT) return false;
        more = bytes[at] >= 128;
        code += (bytes[at++] & 127) * scale;
      }
      value += code % 2 === 0 ? -code / 2 : (code - 1) / 2;
    }
    column[row] = value;
    if (column[row] !== value) return false;
  }
  return at === bytes.length;
}
