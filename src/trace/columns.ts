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

/** Copies the rows of `from` between `start` and `end` to the top of `into`, and returns `into`. */
export function copyRows<T extends Record<keyof T, Column>>(from: T, start: number, end: number, into: T): T {
  for (const name of Object.keys(from) as (keyof T)[]) into[name].set(from[name].subarray(start, end));
  return into;
}
