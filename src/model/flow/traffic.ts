import { countBelow } from "../../trace/event-index";
import type { Replay } from "../../trace/replay";
import type { Position, Trace } from "../../trace/types";
import type { CardId, Flow, Move } from "./types";

export type Direction = "in" | "out";

export interface Amount {
  chunks: number;
  bytes: number;
}

/** The first `limit` crossings of a line from position `from` up to position `to`. */
export function movesBetween({ trace }: Replay, { moves }: Flow, from: Position, to: Position, limit: number = Infinity): Move[] {
  const first = countBelow(moves.event, from);
  const end = Math.min(countBelow(moves.event, to), first + limit);
  return Array.from(moves.event.subarray(first, end), (event, i) => ({
    event,
    line: moves.line[first + i],
    chunk: trace.events.chunk[event],
  }));
}

/** The chunks that cross into each card, or out of each. */
export class Traffic {
  readonly #starts: Uint32Array;
  readonly #events: Uint32Array;
  /** The running total of each card's bytes. */
  readonly #bytes: Float64Array;

  constructor({ events, chunks }: Trace, { cards, lines, moves }: Flow, direction: Direction) {
    const cardOfLine = lines.map(({ from, to }) => (direction === "in" ? to : from));
    const starts = (this.#starts = new Uint32Array(cards.length + 1));
    for (const line of moves.line) starts[cardOfLine[line] + 1]++;
    for (let card = 0; card < cards.length; card++) starts[card + 1] += starts[card];
    this.#events = new Uint32Array(moves.event.length);
    this.#bytes = new Float64Array(moves.event.length);
    const next = starts.slice();
    moves.event.forEach((event, move) => {
      const card = cardOfLine[moves.line[move]];
      const slot = next[card]++;
      this.#events[slot] = event;
      this.#bytes[slot] = (slot > starts[card] ? this.#bytes[slot - 1] : 0) + chunks.size[events.chunk[event]];
    });
  }

  /** The indices of the events at which they cross. */
  eventsOf(card: CardId): Uint32Array {
    return this.#events.subarray(this.#starts[card], this.#starts[card + 1]);
  }

  amountAt(card: CardId, position: Position): Amount {
    const chunks = countBelow(this.eventsOf(card), position);
    return { chunks, bytes: chunks > 0 ? this.#bytes[this.#starts[card] + chunks - 1] : 0 };
  }
}

const trafficByFlow = new WeakMap<Flow, Record<Direction, Traffic>>();

export function trafficOf(trace: Trace, flow: Flow): Record<Direction, Traffic> {
  const traffic = trafficByFlow.get(flow) ?? { in: new Traffic(trace, flow, "in"), out: new Traffic(trace, flow, "out") };
  trafficByFlow.set(flow, traffic);
  return traffic;
}
