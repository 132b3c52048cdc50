import fc from "fast-check";
import { chunkColumns, eventColumns, setRows } from "../../columns";
import { EventType } from "../../events";
import { NODE_KINDS, type Trace } from "../../types";

const NUMBERS = [0, 1, 2, 3, 7, 31, 32, 255, -1, 0.5, -0.25, 1e9, 2 ** 32, 1e308, -1e308, 5e-324];
const SIZES = [0, 1, 1000, 2 ** 31, 2 ** 32 - 1];
const TEXTS = ["", " ", "__proto__", "constructor", "\0\x1b[2J", "\ud800", "%", "http://[", "(", "x".repeat(5000)];
const TYPES = Object.values(EventType);

const at = <T>(items: T[], n: number) => items[n % items.length];
const anyEvent = ({ events }: Trace, n: number) => n % events.type.length;

/** Changes that keep most ids in range, so that they get past validation and reach what lies behind it. */
const CHANGES: Record<string, (trace: Trace, a: number, b: number) => unknown> = {
  eventType: (t, a, b) => (t.events.type[anyEvent(t, a)] = at(TYPES, b)),
  eventNode: (t, a, b) => (t.events.node[anyEvent(t, a)] = b % t.nodes.length),
  eventOther: (t, a, b) => (t.events.other[anyEvent(t, a)] = b % t.nodes.length),
  eventChunk: (t, a, b) => (t.events.chunk[anyEvent(t, a)] = b % t.chunks.kind.length),
  eventDetail: (t, a, b) => (t.events.detail[anyEvent(t, a)] = b % t.details.length),
  eventSite: (t, a, b) => (t.events.site[anyEvent(t, a)] = b % t.sites.length),
  eventValue: (t, a, b) => (t.events.value[anyEvent(t, a)] = at(NUMBERS, b)),
  lateTime: (t, a, b) => t.events.time.fill(at([1e9, 1e15, 1e308], b), anyEvent(t, a)),
  allOfAType(t, a, b) {
    const column = at([t.events.node, t.events.other, t.events.chunk, t.events.detail, t.events.site], b);
    const wanted = t.events.type[anyEvent(t, a)];
    t.events.type.forEach((type, row) => type === wanted && (column[row] = 0));
  },
  allValuesOfAType(t, a, b) {
    const wanted = t.events.type[anyEvent(t, a)];
    t.events.type.forEach((type, row) => type === wanted && (t.events.value[row] = at(NUMBERS, b)));
  },
  copyEvent(t, a, b) {
    for (const column of Object.values(t.events)) {
      if (column !== t.events.time) column[anyEvent(t, a)] = column[anyEvent(t, b)];
    }
  },
  rewire(t, a, b) {
    const row = anyEvent(t, a);
    t.events.type[row] = at([EventType.Link, EventType.Lock, EventType.Body], a + b);
    t.events.node[row] = b % t.nodes.length;
    t.events.other[row] = (b >> 8) % t.nodes.length;
  },
  nodeKind: (t, a, b) => (at(t.nodes, a).kind = at([...NODE_KINDS], b)),
  nodeOwner: (t, a, b) => (at(t.nodes, a).owner = b % t.nodes.length),
  nodeNumber: (t, a, b) => (at(t.nodes, a)[b % 2 ? "highWaterMark" : "expectedChunks"] = at(NUMBERS, b >> 1)),
  nodeText: (t, a, b) => (at(t.nodes, a)[b % 2 ? "label" : "api"] = at(TEXTS, b >> 1)),
  chunkNumber: (t, a, b) => (t.chunks[b % 2 ? "size" : "number"][a % t.chunks.kind.length] = at(SIZES, b >> 1)),
  chunkLink: (t, a, b) => (t.chunks[at(["parent", "born", "kind"], b)][a % t.chunks.kind.length] = (b >> 2) % 4),
  site: (t, a, b) => (at(t.sites, a)[at(["line", "column", "endColumn"], b)] = at(SIZES, b >> 2)),
  swapDetail: (t, a, b) => (t.details[a % t.details.length] = structuredClone(at(t.details, b))),
  detailText(t, a, b) {
    const detail = at(t.details, a);
    for (const key of ["text", "url", "name", "message", "method", "operation"]) {
      if (key in detail) detail[key] = at(TEXTS, b);
    }
  },
  sources: (t, a, b) => (t.sources = b % 2 ? [] : [{ name: at(TEXTS, a), text: at(TEXTS, b) }]),
  end: (t, a, b) => (t.end = { kind: at(["finished", "stalled", "error", "limit"], a), site: b % t.sites.length }),
};

export type Change = [name: string, a: number, b: number];

const number = fc.noBias(fc.nat(2 ** 24));

export const changes: fc.Arbitrary<Change[]> = fc.array(
  fc.tuple(fc.noBias(fc.constantFrom(...Object.keys(CHANGES))), number, number),
  { minLength: 1, maxLength: 12 },
);

export function mutated(trace: Trace, list: Change[]): Trace {
  const copy = structuredClone(trace);
  // At full width, the columns can take any number that a file can hold.
  copy.events = setRows(eventColumns(trace.events.type.length), trace.events);
  copy.chunks = setRows(chunkColumns(trace.chunks.kind.length), trace.chunks);
  for (const [name, a, b] of list) CHANGES[name](copy, a, b);
  return copy;
}
