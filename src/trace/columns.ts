import type { ChunkColumns, EventColumns } from "./types";

export type Column = Uint8Array | Uint16Array | Uint32Array | Float64Array;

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

export function mapColumns<T extends Record<keyof T, Column>, C extends Column>(
  columns: T,
  map: (column: Column, name: keyof T) => C,
): Record<keyof T, C> {
  const entries = Object.entries<Column>(columns).map(([name, column]) => [name, map(column, name as keyof T)]);
  return Object.fromEntries(entries) as Record<keyof T, C>;
}

/** A copy of a column in the smallest kind of array that holds its numbers exactly. */
export function narrowest(column: Column): Column {
  if (column instanceof Float64Array ? !allWhole(column) : !(column instanceof Uint32Array)) return column.slice();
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

/** Writes `rows` into longer columns, from row `offset` on, and returns those. */
export function setRows<T extends Record<keyof T, Column>>(
  into: T,
  rows: Record<keyof T, Column>,
  offset: number = 0,
): T {
  for (const name of Object.keys(into) as (keyof T)[]) into[name].set(rows[name], offset);
  return into;
}
