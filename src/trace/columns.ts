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
  if (column instanceof Uint8Array || (column instanceof Float64Array && !allWhole(column))) return column.slice();
  const whole = column instanceof Uint32Array ? column : new Uint32Array(column);
  let bits = 0;
  for (let row = 0; row < whole.length; row++) bits |= whole[row];
  if (bits >>> 8 === 0) return new Uint8Array(whole);
  return bits >>> 16 === 0 ? new Uint16Array(whole) : whole.slice();
}

function allWhole(column: Float64Array): boolean {
  for (let row = 0; row < column.length; row++) if (column[row] >>> 0 !== column[row]) return false;
  return true;
}

/** Lays tables end to end. They have the columns of `model`, and each is made as wide as its widest part. */
export function joinTables<T extends Table<T>>(model: T, parts: T[]): T {
  return mapColumns(model, (_, name) => joinColumns(parts.map((part) => part[name])));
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
