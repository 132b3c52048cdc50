import { chunkColumns, eventColumns, joinColumns, joinTables, narrowRows } from "./columns";
import type { TraceLog } from "./log";
import type { Work } from "./slices";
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
    events: log.events().from(mark.events),
    chunks: narrowRows(log.chunks, mark.chunks, log.chunkCount),
    previews: log.previews.slice(mark.previews, log.previewBytes),
  };
}

export function* joinDeltas(deltas: TraceDelta[]): Work<TraceDelta> {
  const all = <K extends keyof TraceDelta>(table: K): TraceDelta[K][] => deltas.map((delta) => delta[table]);
  return {
    sites: all("sites").flat(),
    nodes: all("nodes").flat(),
    details: all("details").flat(),
    events: yield* joinTables(eventColumns(0), all("events")),
    chunks: yield* joinTables(chunkColumns(0), all("chunks")),
    previews: joinColumns(all("previews")),
  };
}
