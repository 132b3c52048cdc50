import { EventType } from "../../trace/events";
import type { Replay } from "../../trace/replay";
import type { NodeId } from "../../trace/types";
import { append, maxBy } from "../collections";
import { isStream } from "../groups";
import { isDrawnAsLine } from "./folding";
import type { HandWritten } from "./hand-written";
import { NONE, type Card, type Flow, type Line, type LineId, type LineKind } from "./types";

/** Joins the cards with lines, and finds the events at which chunks cross them. */
export function connectCards(
  replay: Replay,
  cards: Card[],
  cardOf: Int32Array,
  { relays, calls }: HandWritten,
): Pick<Flow, "lines" | "moves"> {
  const { trace, graph } = replay;
  const lines: Line[] = [];
  const crossings = new Crossings(trace.nodes.length);
  const byEnds = new Map<string, LineId>();
  const connect = (kind: LineKind, from: number, to: number, maker: NodeId, event: number): LineId => {
    if (from === NONE || to === NONE || from === to) return NONE;
    const node = cardOf[maker] === NONE ? maker : 0;
    const ends = `${from} ${to} ${node}`;
    const known = byEnds.get(ends);
    if (known !== undefined) return known;
    const id = lines.length;
    const { api, site } = trace.nodes[maker];
    const bornAt = Math.max(event + 1, cards[from].bornAt, cards[to].bornAt);
    lines.push({ id, kind, from, to, node, api, site, bornAt, stackLine: NONE });
    cards[from].linesOut.push(id);
    cards[to].linesIn.push(id);
    byEnds.set(ends, id);
    return id;
  };

  for (const { from, to, kind, createdAt } of graph.edges) {
    if (kind === "relay" || isDrawnAsLine(replay, from)) continue;
    const end = isDrawnAsLine(replay, to) ? (graph.outgoing(to)[0]?.to ?? 0) : to;
    const maker = isStream(trace.nodes[to].kind) ? from : to;
    const line = connect("stream", cardOf[from], cardOf[end], maker, createdAt);
    if (line === NONE) continue;
    if (trace.nodes[from].kind === "readable") crossings.onDelivery[to] = line;
    else if (trace.nodes[from].kind === "writer") crossings.onWrite[from] = line;
    else if (trace.nodes[to].kind === "readable") crossings.onArrival[to] = line;
    else append(crossings.onRelay, to, { feeder: from, line });
  }
  for (const { from, to, createdAt } of relays) {
    const line = connect("relay", cardOf[from], cardOf[to], to, createdAt);
    if (line !== NONE) append(crossings.onRelay, to, { feeder: from, line });
  }
  for (const { from, to, createdAt } of calls) {
    const [caller, fetch] = [cardOf[from], cardOf[to]];
    if (caller !== fetch) cards[fetch].caller = caller;
    if (cards[caller].role !== "source") {
      if (!byEnds.has(`${caller} ${fetch} 0`)) connect("call", caller, fetch, to, createdAt);
      continue;
    }
    // A source gets its chunks from what it fetches, so the line leads from the consumer of the response to the source.
    const end = lastInChain(cards, lines, fetch, caller);
    connect("call", end, caller, to, createdAt);
  }
  return { lines, moves: crossings.find(replay) };
}

function lastInChain(cards: Card[], lines: Line[], start: number, stop: number): number {
  let card = start;
  for (let steps = 0; steps < cards.length && card !== stop && cards[card].linesOut.length > 0; steps++) {
    card = lines[cards[card].linesOut[0]].to;
  }
  return card;
}

/** Which line a chunk crosses when something happens at a node. */
class Crossings {
  /** When a chunk is delivered to this reader, pipe or tee. */
  readonly onDelivery: Int32Array;
  /** When this writer writes. */
  readonly onWrite: Int32Array;
  /** When a chunk arrives in this branch. */
  readonly onArrival: Int32Array;
  /** When this source or writer puts out a chunk that it has from a cache or from the program's code. */
  readonly onRelay = new Map<NodeId, { feeder: NodeId; line: LineId }[]>();

  constructor(nodeCount: number) {
    this.onDelivery = new Int32Array(nodeCount).fill(NONE);
    this.onWrite = this.onDelivery.slice();
    this.onArrival = this.onDelivery.slice();
  }

  find({ trace, length }: Replay): Flow["moves"] {
    const { type, node, other } = trace.events;
    const events: number[] = [];
    const lines: LineId[] = [];
    const cross = (event: number, line: LineId = NONE): void => {
      if (line === NONE) return;
      events.push(event);
      lines.push(line);
    };
    const lastTaken = new Uint32Array(trace.nodes.length);
    for (let index = 0; index < length; index++) {
      const actor = other[index];
      if (type[index] === EventType.Deliver || type[index] === EventType.Process) lastTaken[actor] = index;
      if (type[index] === EventType.Deliver) cross(index, this.onDelivery[actor]);
      if (type[index] !== EventType.Enqueue && type[index] !== EventType.Pass) continue;
      const feeders = this.onRelay.get(actor);
      if (feeders) cross(index, maxBy(feeders, ({ feeder }) => lastTaken[feeder])?.line);
      cross(index, this.onWrite[actor]);
      cross(index, this.onArrival[node[index]]);
    }
    return { event: Uint32Array.from(events), line: Uint32Array.from(lines) };
  }
}
