import { chunkColumns, eventColumns, narrowRows } from "../../trace/columns";
import type { Detail } from "../../trace/details";
import { EVENT_COLUMNS } from "../../trace/event-columns";
import { countBelow } from "../../trace/event-index";
import { EventType } from "../../trace/events";
import type { RuleName } from "../../trace/rules";
import type { Column, DetailId, NodeInfo, RunEnd, SiteId, Trace } from "../../trace/types";
import { ChunkField, EventField, PARENTS_PREVIEW } from "../live/batch";
import { CHUNK_ID, EVENT_INDEX, type Pipeline } from "./pipeline";
import type { Recording } from "./recording";

export interface Setting {
  rules: RuleName[];
  scenario?: string;
  /** The recording whose first source is the trace's first, and in which `end.site` is a site. */
  main?: Recording;
}

/** Makes one trace of some pipelines, with their events in the order of time and all their ids counted afresh. */
export function assemble(pipelines: Pipeline[], end: RunEnd, { rules, scenario, main }: Setting): Trace {
  const sum = (count: (pipeline: Pipeline) => number): number => pipelines.reduce((all, one) => all + count(one), 0);
  const trace: Trace = {
    ...{ rules, end, realClock: true, sources: [], ...(scenario && { scenario }) },
    sites: [{ source: 0, line: 0 }],
    nodes: [{ kind: "source", label: "", api: "unknown", site: 0 }],
    details: [{ type: "text", text: "" }],
    events: eventColumns(sum(({ events }) => events.count)),
    chunks: chunkColumns(1 + sum(({ chunks }) => chunks.count)),
    previews: new Uint8Array(sum(({ previewBytes }) => previewBytes)),
  };
  const filled = { chunks: 1, previews: 0 };
  const parts = new Map<Recording, Renumbering>();
  const partOf = (recording: Recording): Renumbering =>
    parts.get(recording) ?? (parts.set(recording, new Renumbering(recording, trace)).get(recording) as Renumbering);
  if (main?.sources.length) partOf(main).source(0);
  if (main && end.site) trace.end = { ...end, site: partOf(main).site(end.site) };

  for (const pipeline of pipelines) partOf(pipeline.recording).pipelines.push(pipeline);
  for (const part of parts.values()) part.addTables(filled);
  addEvents(trace, [...parts.values()]);
  for (const part of parts.values()) part.finishNodes();
  if (trace.sources.length === 0) trace.sources.push({ name: "program", text: "" });
  if (!main) startAtZero(trace.events.time);
  trace.events = narrowRows(trace.events);
  trace.chunks = narrowRows(trace.chunks);
  return trace;
}

/** A part of a long run counts its time from its own start. */
function startAtZero(times: Column): void {
  const [start] = times;
  for (let index = 0; index < times.length; index++) times[index] = Math.round((times[index] - start) * 10) / 10;
}

/** Each recording's events keep their order. Between recordings, the clock decides. */
function addEvents(trace: Trace, parts: Renumbering[]): void {
  const startedAt = Math.min(...parts.map(({ recording }) => recording.startedAt));
  for (let position = 0; position < trace.events.type.length; position++) {
    let next = parts[0];
    for (let index = 1; index < parts.length; index++) {
      if (parts[index].nextTime(startedAt) < next.nextTime(startedAt)) next = parts[index];
    }
    trace.events.time[position] = next.nextTime(startedAt);
    next.addNextEvent(position);
  }
}

/** The rows of some tables, in the order of one of their columns. */
class SortedRows {
  readonly keys: Float64Array;
  readonly table: Uint32Array;
  readonly start: Uint32Array;

  constructor(tables: Pipeline["events"][], column: number) {
    const length = tables.reduce((sum, { count }) => sum + count, 0);
    const eachRow = (visit: (key: number, table: number, start: number) => void): void =>
      tables.forEach(({ cells, count, width }, table) => {
        for (let start = 0; start < count * width; start += width) visit(cells[start + column], table, start);
      });
    const keys = (this.keys = new Float64Array(length));
    this.table = new Uint32Array(length);
    this.start = new Uint32Array(length);
    let place = 0;
    eachRow((key) => (keys[place++] = key));
    keys.sort();
    eachRow((key, table, start) => {
      // A table's next row most often comes next in the whole too.
      place = keys[place + 1] === key ? place + 1 : countBelow(keys, key);
      this.table[place] = table;
      this.start[place] = start;
    });
  }
}

/** Gives the rows of one recording their ids in a trace. An id whose row was not kept becomes 0. */
class Renumbering {
  readonly recording: Recording;
  readonly pipelines: Pipeline[] = [];
  readonly #trace: Trace;
  readonly #sources = new Map<number, number>();
  readonly #sites = new Map<SiteId, SiteId>([[0, 0]]);
  readonly #nodes = new Map<number, number>();
  readonly #details = new Map<DetailId, DetailId>();
  readonly #chunks = new Map<number, number>();
  #events = new SortedRows([], 0);
  /** Where each of those events is in the trace. */
  #positions = new Uint32Array();
  #added = 0;

  constructor(recording: Recording, trace: Trace) {
    this.recording = recording;
    this.#trace = trace;
  }

  source(id: number): number {
    const { sources } = this.#trace;
    const { name, text } = this.recording.sources[id];
    if (!this.#sources.has(id)) {
      const known = sources.findIndex((source) => source.name === name && source.text === text);
      this.#sources.set(id, known === -1 ? sources.push({ name, text }) - 1 : known);
    }
    return this.#sources.get(id) ?? 0;
  }

  site(id: SiteId): SiteId {
    let site = this.#sites.get(id);
    if (site === undefined) {
      const old = this.recording.sites[id];
      this.#sites.set(id, (site = this.#trace.sites.push({ ...old, source: this.source(old.source) }) - 1));
    }
    return site;
  }

  addTables(filled: { chunks: number; previews: number }): void {
    const nodes = this.pipelines.flatMap((pipeline) => [...pipeline.nodes]).sort(([a], [b]) => a - b);
    for (const [id, info] of nodes) this.#nodes.set(id, this.#trace.nodes.push(info) - 1);
    this.#addChunks(filled);
    this.#events = new SortedRows(
      this.pipelines.map(({ events }) => events),
      EVENT_INDEX,
    );
    this.#positions = new Uint32Array(this.#events.keys.length);
  }

  /** In milliseconds since `startedAt`. */
  nextTime(startedAt: number): number {
    const { table, start } = this.#events;
    if (this.#added === table.length) return Infinity;
    const time = this.pipelines[table[this.#added]].events.cells[start[this.#added] + EventField.Time];
    return time + (this.recording.startedAt - startedAt);
  }

  addNextEvent(position: number): void {
    const pipeline = this.pipelines[this.#events.table[this.#added]];
    const start = this.#events.start[this.#added];
    const { cells } = pipeline.events;
    const { events, chunks } = this.#trace;
    const type = (events.type[position] = cells[start + EventField.Type] as EventType);
    const value = cells[start + EventField.Value];
    const unit = EVENT_COLUMNS[type].value;
    events.node[position] = this.#nodes.get(cells[start + EventField.Node]) ?? 0;
    events.other[position] = this.#nodes.get(cells[start + EventField.Other]) ?? 0;
    events.detail[position] = this.#detail(pipeline, cells[start + EventField.Detail]);
    events.site[position] = this.site(cells[start + EventField.Site]);
    events.value[position] = unit === "position" ? this.#positionAfter(value - 1) : value;
    if (unit === "event") {
      const after = this.#positionAfter(value);
      // It tells of an event that is not here, and so has nothing to say.
      if (after === 0) events.type[position] = EventType.Remark;
      else events.value[position] = after - 1;
    }
    const chunk = (events.chunk[position] = this.#chunks.get(cells[start + EventField.Chunk]) ?? 0);
    if (chunk !== 0) chunks.born[chunk] ||= position;
    this.#positions[this.#added++] = position;
  }

  /** Call it once the events are in, since a node may name a position. */
  finishNodes(): void {
    for (const pipeline of this.pipelines) {
      for (const [id, info] of pipeline.nodes) {
        const node: NodeInfo = { ...info, site: this.site(info.site) };
        if (info.owner) node.owner = this.#nodes.get(info.owner);
        if (info.request) node.request = this.#detail(pipeline, info.request);
        if (info.calledAt) node.calledAt = this.#positions[countBelow(this.#events.keys, info.calledAt)] ?? 0;
        this.#trace.nodes[this.#nodes.get(id) ?? 0] = node;
      }
    }
  }

  #positionAfter(event: number): number {
    const place = countBelow(this.#events.keys, event);
    return place < this.#added && this.#events.keys[place] === event ? this.#positions[place] + 1 : 0;
  }

  #detail(pipeline: Pipeline, id: DetailId): DetailId {
    const old = id === 0 || this.#details.has(id) ? undefined : pipeline.details.get(id);
    if (old) {
      const detail: Detail = { ...old };
      if ("site" in detail && detail.site) detail.site = this.site(detail.site);
      if ("headersSite" in detail && detail.headersSite) detail.headersSite = this.site(detail.headersSite);
      if ("error" in detail && detail.error) detail.error = this.#detail(pipeline, detail.error);
      this.#details.set(id, this.#trace.details.push(detail) - 1);
    }
    return this.#details.get(id) ?? 0;
  }

  #addChunks(filled: { chunks: number; previews: number }): void {
    const { chunks, previews } = this.#trace;
    const previewStarts = this.pipelines.map(({ previews: own, previewBytes }) => {
      previews.set(own.subarray(0, previewBytes), filled.previews);
      return (filled.previews += previewBytes) - previewBytes;
    });
    const { keys, table, start } = new SortedRows(
      this.pipelines.map((pipeline) => pipeline.chunks),
      CHUNK_ID,
    );
    keys.forEach((old, place) => {
      const { cells } = this.pipelines[table[place]].chunks;
      const from = start[place];
      const id = filled.chunks++;
      const parent = (chunks.parent[id] = this.#chunks.get(cells[from + ChunkField.Parent]) ?? 0);
      const isCopy = cells[from + ChunkField.PreviewLength] === PARENTS_PREVIEW;
      chunks.kind[id] = cells[from + ChunkField.Kind];
      chunks.number[id] = cells[from + ChunkField.Number];
      chunks.size[id] = cells[from + ChunkField.Size];
      chunks.previewStart[id] = isCopy
        ? chunks.previewStart[parent]
        : previewStarts[table[place]] + cells[from + ChunkField.PreviewStart];
      chunks.previewLength[id] = isCopy ? chunks.previewLength[parent] : cells[from + ChunkField.PreviewLength];
      this.#chunks.set(old, id);
    });
  }
}
