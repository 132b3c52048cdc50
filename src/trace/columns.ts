import type { Work } from "./slices";
import type { ChunkColumns, Column, EventColumns } from "./types";

/** Columns that are wide enough for any event. */
export function eventColumns(length: number): EventColumns {
  return {
    type: new Uint8Array(length),
    node: new Uint32Array(length),
    other: new Uint32Array(length),
    chunk: new Uint32Array(length),
    value: new Float64Array(length),
    detail: new Uint32Array(length),
    site: new Uint32Array(length),
    time: new Float64Array(length),
  };
}

export function chunkColumns(length: number): ChunkColumns {
  return {
    kind: new Uint8Array(length),
    number: new Uint32Array(length),
    parent: new Uint32Array(length),
    born: new Uint32Array(length),
    size: new Uint32Array(length),
    previewStart: new Uint32Array(length),
    previewLength: new Uint16Array(length),
  };
}

type Table<T> = Record<keyof T, Column>;

export function mapColumns<T extends Table<T>>(table: T, map: (column: Column, name: keyof T) => Column): T {
  const entries = Object.entries<Column>(table).map(([name, column]) => [name, map(column, name as keyof T)]);
  return Object.fromEntries(entries) as T;
}

/** A copy of some rows, with each column in the smallest kind of array that holds its numbers exactly. */
export function narrowRows<T extends Table<T>>(table: T, start?: number, end?: number): T {
  return mapColumns(table, (column) => narrowest(column.subarray(start, end)));
}

function narrowest(column: Column): Column {
  if (column instanceof Uint8Array) return column.slice();
  const bits = column instanceof Float64Array ? bitsOfWholeNumbers(column) : bitsOf(column);
  if (bits === undefined) return column.slice();
  if (bits === 0) return new Uint8Array(column.length);
  return new (bits >>> 8 === 0 ? Uint8Array : bits >>> 16 === 0 ? Uint16Array : Uint32Array)(column);
}

function bitsOf(column: Column): number {
  let bits = 0;
  for (let row = 0, rows = column.length; row < rows; row++) bits |= column[row];
  return bits;
}

/** Undefined if any of the numbers does not fit in 32 bits. */
function bitsOfWholeNumbers(column: Float64Array): number | undefined {
  let bits = 0;
  for (let row = 0, rows = column.length; row < rows; row++) {
    const value = column[row];
    if (value >>> 0 !== value) return undefined;
    bits |= value;
  }
  return bits;
}

/** Lays tables end to end. They have the columns of `model`, and each is made as wide as its widest part. */
export function* joinTables<T extends Table<T>>(model: T, parts: T[]): Work<T> {
  const joined = { ...model };
  for (const name in model) yield (joined[name] = joinColumns(parts.map((part) => part[name])));
  return joined;
}

export function joinColumns<C extends Column>(parts: C[]): C {
  const widest = parts.reduce(wider, new Uint8Array());
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const joined = new (widest.constructor as new (length: number) => C)(length);
  let filled = 0;
  for (const part of parts) {
    joined.set(part, filled);
    filled += part.length;
  }
  return joined;
}

function wider(a: Column, b: Column): Column {
  return b.BYTES_PER_ELEMENT > a.BYTES_PER_ELEMENT ? b : a;
}

/** Writes `rows` at the start of a longer table, and returns that. */
export function setRows<T extends Table<T>>(into: T, rows: T): T {
  for (const name of Object.keys(into) as (keyof T)[]) into[name].set(rows[name]);
  return into;
}
