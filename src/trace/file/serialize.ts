import { deflate } from "pako";
import type { Column, Trace } from "../types";
import { toBase64 } from "./base64";
import { encodeColumn } from "./column-codec";
import { FORMAT, VERSION } from "./format";
import { withoutCredentials, withoutPreviews } from "./redact";

export interface SaveOptions {
  /** False leaves out what the chunks held. */
  previews?: boolean;
}

/** The text of a trace file, as docs/formats.md describes it. */
export function serializeTrace(whole: Trace, { previews = true }: SaveOptions = {}): string {
  const {
    nodes,
    events,
    chunks,
    previews: bytes,
    ...plainFields
  } = withoutCredentials(previews ? whole : withoutPreviews(whole));
  const file = {
    format: FORMAT,
    version: VERSION,
    // Sorted, so that a trace gives the same text however it was put together.
    ...Object.fromEntries(Object.entries(plainFields).sort(([a], [b]) => (a < b ? -1 : 1))),
    nodes: nodes.map((node) => (node.highWaterMark === Infinity ? { ...node, highWaterMark: "Infinity" } : node)),
    events: packTable(events),
    chunks: packTable(chunks),
    previews: { count: bytes.length, bytes: pack(bytes) },
  };
  const lines = Object.entries(file)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `"${name}":${JSON.stringify(value)}`);
  return `{${lines.join(",\n")}}\n`;
}

function packTable<T extends Record<keyof T, Column>>(table: T): Record<string, string | number> {
  const columns = Object.entries<Column>(table);
  const packed = columns.map(([name, column]) => [name, pack(encodeColumn(column))]);
  return { count: columns[0][1].length, ...Object.fromEntries(packed) };
}

function pack(bytes: Uint8Array): string {
  // Higher levels take several times as long on a big trace, and gain little.
  return toBase64(deflate(bytes, { level: 3 }));
}
