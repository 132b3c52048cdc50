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
  const trace = withoutCredentials(previews ? whole : withoutPreviews(whole));
  const file = {
    format: FORMAT,
    version: VERSION,
    end: trace.end,
    rules: trace.rules,
    scenario: trace.scenario,
    migratedFrom: trace.migratedFrom,
    sources: trace.sources,
    sites: trace.sites,
    nodes: trace.nodes.map((node) => (node.highWaterMark === Infinity ? { ...node, highWaterMark: "Infinity" } : node)),
    details: trace.details,
    events: packTable(trace.events),
    chunks: packTable(trace.chunks),
    previews: { count: trace.previews.length, bytes: pack(trace.previews) },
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
