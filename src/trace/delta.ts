import { chunkColumns, copyRows, eventColumns, type Column } from "./columns";
import type { TraceLog } from "./log";
import type { Trace } from "./types";

/** The rows that a log has gained. Laid end to end, a log's deltas are its trace. */
export type TraceDelta = Pick<Trace, "sites" | "nodes" | "details" | "events" | "chunks" | "previews">;

/** How long each of a log's tables was at some moment. */
export type LogMark = Record<keyof TraceDelta, number>;

export const START_OF_LOG: LogMark = { sites: 0, nodes: 0, details: 0, events: 0, chunks: 0, previews: 0 };

export function markOf(log: TraceLog): LogMark {
  return {
    sites: log.sites.length,
    nodes: log.nodes.length,
    details: log.details.length,
    events: log.eventCount,
    chunks: log.chunkCount,
    previews: log.previewBytes,
  };
}

export function deltaSince(log: TraceLog, mark: LogMark): TraceDelta {
  return {
    sites: log.sites.slice(mark.sites),
    nodes: log.nodes.slice(mark.nodes),
    details: log.details.slice(mark.details),
    events: copyRows(log.events, mark.events, log.eventCount, eventColumns(log.eventCount - mark.events)),
    chunks: copyRows(log.chunks, mark.chunks, log.chunkCount, chunkColumns(log.chunkCount - mark.chunks)),
    previews: log.previews.slice(mark.previews, log.previewBytes),
  };
}

/** What `postMessage` can move instead of copying. */
export function buffersOf({ events, chunks, previews }: TraceDelta): ArrayBuffer[] {
  const columns: Column[] = [...Object.values(events), ...Object.values(chunks), previews];
  return columns.map((column) => column.buffer as ArrayBuffer);
}

export function joinDeltas(deltas: TraceDelta[]): TraceDelta {
  const total = (count: (delta: TraceDelta) => number): number => deltas.reduce((sum, one) => sum + count(one), 0);
  const joined: TraceDelta = {
    sites: deltas.flatMap((delta) => delta.sites),
    nodes: deltas.flatMap((delta) => delta.nodes),
    details: deltas.flatMap((delta) => delta.details),
    events: eventColumns(total((delta) => delta.events.type.length)),
    chunks: chunkColumns(total((delta) => delta.chunks.kind.length)),
    previews: new Uint8Array(total((delta) => delta.previews.length)),
  };
  const filled = { events: 0, chunks: 0, previews: 0 };
  for (const { events, chunks, previews } of deltas) {
    setRows(joined.events, events, filled.events);
    setRows(joined.chunks, chunks, filled.chunks);
    joined.previews.set(previews, filled.previews);
    filled.events += events.type.length;
    filled.chunks += chunks.kind.length;
    filled.previews += previews.length;
  }
  return joined;
}

function setRows<T extends Record<keyof T, Column>>(into: T, rows: T, offset: number): void {
  for (const name of Object.keys(into) as (keyof T)[]) into[name].set(rows[name], offset);
}
