import * as v from "valibot";
import { APIS, CODECS } from "./apis";
import { ChunkKind } from "./chunks";
import { chunkColumns, eventColumns } from "./columns";
import type { TraceDelta } from "./delta";
import { HAZARDS, REFUSAL_REASONS, SPLITTERS } from "./details";
import { EVENT_COLUMNS } from "./event-columns";
import { EventType } from "./events";
import { FACTS, type Fact } from "./facts";
import { eventsOfType } from "./read";
import { RULE_NAMES } from "./rules";
import { atOnce, inStretches, type Work } from "./slices";
import { NODE_KINDS, PIPE_OPTIONS, RESULT_USES, type Column, type RunEnd, type Trace } from "./types";

/** Data from outside that is not a sound trace. The message says what is wrong with it. */
export class UnsoundTrace extends Error {
  override name = "UnsoundTrace";
}

const text = v.string();
const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const api = v.picklist(APIS);
const flag = v.optional(v.boolean());

const site = v.object({
  source: count,
  line: count,
  column: v.optional(count),
  endColumn: v.optional(count),
  resultUnused: flag,
  resultUse: v.optional(v.picklist(RESULT_USES)),
  scope: v.optional(count),
  inCatch: flag,
  guarded: flag,
  reach: v.optional(v.tuple([count, count])),
  within: v.optional(text),
  assignedTo: v.optional(text),
  argument: v.optional(text),
  argumentMaker: v.optional(text),
  byLibrary: flag,
  addedLine: v.optional(count),
});

const node = v.object({
  kind: v.picklist(NODE_KINDS),
  label: text,
  api,
  site: count,
  owner: v.optional(count),
  codec: v.optional(v.picklist(CODECS)),
  userDriven: flag,
  highWaterMark: v.optional(v.pipe(v.number(), v.minValue(0))),
  explicitHighWaterMark: flag,
  unit: v.optional(v.picklist(["chunks", "bytes", "custom"])),
  bytes: flag,
  hiddenCopy: flag,
  options: v.optional(v.array(v.picklist(PIPE_OPTIONS))),
  cacheName: v.optional(text),
  expectedChunks: v.optional(count),
  calledAt: v.optional(count),
  request: v.optional(count),
  callbacks: v.optional(count),
});

// Any other address would have the viewer make a request on the program's behalf.
const picture = v.pipe(text, v.regex(/^data:image\/[\w+.-]+;base64,[\w+/=]*$/, "not the data: URL of a picture"));

const detail = v.variant("type", [
  v.object({
    type: v.literal("console"),
    level: v.picklist(["log", "info", "warn", "error", "debug"]),
    text,
    image: v.optional(picture),
  }),
  v.object({ type: v.literal("text"), text }),
  v.object({ type: v.literal("error"), name: text, message: text, site: count, thrown: flag }),
  v.object({
    type: v.literal("http"),
    method: v.optional(text),
    url: text,
    status: v.optional(count),
    headers: v.array(v.tuple([text, text])),
    headersSite: v.optional(count),
  }),
  v.object({ type: v.literal("entry"), method: text, url: text, status: count, bytes: count }),
  v.object({ type: v.literal("refusal"), reason: v.picklist(REFUSAL_REASONS), operation: api, error: count }),
  v.object({
    type: v.literal("hazard"),
    hazard: v.picklist(HAZARDS),
    text,
    by: v.optional(v.picklist(SPLITTERS)),
    error: v.optional(count),
  }),
  v.object({
    type: v.literal("fact"),
    fact: v.picklist(Object.keys(FACTS) as Fact[]),
    error: v.optional(count),
    site: v.optional(count),
    amount: v.optional(v.number()),
    total: v.optional(v.number()),
  }),
]);

const tables = {
  sites: v.array(site),
  nodes: v.array(node),
  details: v.array(detail),
  events: columnsLike(eventColumns(0)),
  chunks: columnsLike(chunkColumns(0)),
  previews: v.instance(Uint8Array),
};
const runEnd = v.object({
  kind: v.picklist(["finished", "stalled", "error", "limit"]),
  message: v.optional(text),
  advice: v.optional(text),
  site: v.optional(count),
});
export const addedBlocks = v.array(v.object({ after: count, lines: v.array(text) }));
const delta = v.object(tables);
const wholeTrace = v.object({
  sources: v.array(v.object({ name: text, text })),
  rules: v.array(v.picklist(RULE_NAMES)),
  added: v.optional(addedBlocks),
  scenario: v.optional(text),
  realClock: v.optional(v.boolean()),
  migratedFrom: v.optional(count),
  ...tables,
  end: runEnd,
});

/** Returns `data` as a trace that is safe to replay, or throws an UnsoundTrace. */
export function validateTrace(data: unknown): Trace {
  const trace = parse(wholeTrace, data);
  atOnce(checkReferences(trace));
  return trace;
}

/** Checks only the shape: ids mean nothing until the deltas are joined. */
export function validateDelta(data: unknown): TraceDelta {
  return parse(delta, data);
}

export function validateEnd(data: unknown): RunEnd {
  return parse(runEnd, data);
}

/** Throws an UnsoundTrace unless every id points at something, and no chain of parents or owners goes round. */
export function* checkReferences(trace: Trace): Work<void> {
  const { sources, sites, nodes, details, events, chunks, end } = trace;
  demand(sites.length && nodes.length && details.length && chunks.kind.length, "a table lacks its first row");
  for (const { source } of sites) demand(source < Math.max(1, sources.length), "a site is in no source");
  demand((end.site ?? 0) < sites.length, "the end is at no site");
  for (const one of details) {
    if ("site" in one) demand((one.site ?? 0) < sites.length, "an error or a fact is at no site");
    if ("headersSite" in one) demand((one.headersSite ?? 0) < sites.length, "some headers are at no site");
    if ("error" in one) demand((one.error ?? 0) < details.length, "a detail names a missing error");
  }
  yield checkNodes(trace);
  yield checkChunks(trace);
  yield* inStretches(events.type.length, (start, end) => checkEvents(trace, start, end));
  demand(Number.isFinite(events.time.at(-1) ?? 0), "time has no end");
  checkBodies(trace);
}

/** A source belongs to a stream, and that to a transform or a tee. Nothing real goes much deeper. */
const DEEPEST_OWNER = 8;

function checkNodes({ nodes, sites, details }: Trace): void {
  for (const info of nodes) {
    demand(info.site < sites.length, "a node is at no site");
    demand((info.request ?? 0) < details.length, "a node names a missing request");
    for (let owner = info.owner, depth = 0; owner; owner = nodes[owner].owner, depth++) {
      demand(owner < nodes.length && depth < DEEPEST_OWNER, "a node has a missing owner, or owns itself");
    }
  }
}

function checkChunks({ chunks, events, previews }: Trace): void {
  const { kind, parent, born, previewStart, previewLength } = chunks;
  demand(allBelow(kind, Object.keys(ChunkKind).length), "a chunk is of no known kind");
  demand(allBelow(born, events.type.length + 1), "a chunk is born after the end");
  for (let id = 0; id < kind.length; id++) {
    demand(parent[id] < id || parent[id] === 0, "a chunk is older than its parent");
    demand(previewStart[id] + previewLength[id] <= previews.length, "a chunk's preview is missing");
  }
}

/** By type of event: 0 if there is no such type, and 2 if its value is the index of an earlier event. */
const VALUE_KINDS = Uint8Array.from({ length: 256 }, (_, type) => {
  const columns = EVENT_COLUMNS[type as EventType];
  return !columns ? 0 : columns.value === "event" ? 2 : 1;
});

function checkEvents({ events, nodes, chunks, details, sites }: Trace, start: number, end: number): void {
  const { type, node, other, chunk, value, detail, site, time } = events;
  const [nodeCount, chunkCount] = [nodes.length, chunks.kind.length];
  for (let index = start; index < end; index++) {
    demand(node[index] < nodeCount && other[index] < nodeCount, "an event names a missing node");
    demand(chunk[index] < chunkCount, "an event names a missing chunk");
    demand(detail[index] < details.length, "an event names a missing detail");
    demand(site[index] < sites.length, "an event is at no site");
    demand(VALUE_KINDS[type[index]] !== 0, "an event is of no known type");
    demand(Number.isFinite(value[index]), "an event's value is not a number");
    demand(time[index] >= (index === 0 ? 0 : time[index - 1]), "time runs backwards");
    if (VALUE_KINDS[type[index]] === 2) {
      demand(value[index] >>> 0 === value[index] && value[index] < index, "an event names a missing read");
    }
  }
}

/** A body that had a body could lead back to itself. */
function checkBodies(trace: Trace): void {
  for (const { node, other } of eventsOfType(trace, EventType.Body)) {
    const { kind } = trace.nodes[node];
    demand(node === 0 || kind === "request" || kind === "response", "only a request or a response has a body");
    demand(other === 0 || trace.nodes[other].kind === "readable", "a body is not a readable stream");
  }
}

function allBelow(column: Column, limit: number): boolean {
  for (let row = 0, rows = column.length; row < rows; row++) if (column[row] >= limit) return false;
  return true;
}

function demand(condition: unknown, fault: string): void {
  if (!condition) throw new UnsoundTrace(fault);
}

/** Columns of one length, each no wider than the model's, so that an id is a whole number. */
function columnsLike<T extends Record<keyof T, Column>>(model: T): v.GenericSchema<unknown, T> {
  const names = Object.keys(model) as (keyof T)[];
  return v.custom<T>((data) => {
    if (typeof data !== "object" || data === null || Object.keys(data).length !== names.length) return false;
    const columns = data as T;
    return names.every(
      (name) => fitsIn(model[name], columns[name]) && columns[name].length === columns[names[0]].length,
    );
  }, "columns are missing, or of the wrong type or length");
}

function fitsIn(model: Column, data: unknown): boolean {
  const kinds = [Uint8Array, Uint16Array, Uint32Array, Float64Array];
  return kinds.some((kind) => data instanceof kind && kind.BYTES_PER_ELEMENT <= model.BYTES_PER_ELEMENT);
}

function parse<T>(schema: v.GenericSchema<unknown, T>, data: unknown): T {
  const result = v.safeParse(schema, data, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  // The message quotes the data, and may be bound for a terminal.
  const problem = issue.type === "picklist" ? `${issue.received} is not a known value` : issue.message;
  const message = problem.slice(0, 160).replace(/\p{Cc}/gu, "\uFFFD");
  throw new UnsoundTrace(`${v.getDotPath(issue) ?? "the whole"}: ${message}`);
}
