import { chunkColumns, eventColumns, mapColumns, narrowest, setRows, type Column } from "./columns";
import type { TraceLog } from "./log";
import type { NarrowEvents } from "./packed-events";
import type { Trace } from "./types";

export type Tables = Pick<Trace, "sites" | "nodes" | "details" | "events" | "chunks" | "previews">;

/**
 * The rows that a log has gained. Laid end to end, a log's deltas are its trace. Their columns are as narrow as can be,
 * since posting them to another process copies them several times.
 */
export interface TraceDelta extends Omit<Tables, "events" | "chunks"> {
  events: NarrowEvents;
  chunks: Record<keyof Trace["chunks"], Column>;
}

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
    events: log.events().from(mark.events),
    chunks: mapColumns(log.chunks, (column) => narrowest(column.subarray(mark.chunks, log.chunkCount))),
    previews: log.previews.slice(mark.previews, log.previewBytes),
  };
}

export function joinDeltas(deltas: TraceDelta[]): Tables {
  const total = (count: (delta: TraceDelta) => number): number => deltas.reduce((sum, one) => sum + count(one), 0);
  const joined: Tables = {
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
