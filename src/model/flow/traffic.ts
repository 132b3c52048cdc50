import { bytesIn, charactersIn } from "../../trace/chunks";
import { countBelow } from "../../trace/event-index";
import type { Replay } from "../../trace/replay";
import type { Position, Trace } from "../../trace/types";
import type { Amount, CardId, Flow, Move } from "./types";

export type Direction = "in" | "out";

/** The first `limit` crossings of a line from position `from` up to position `to`. */
export function movesBetween(
  { trace }: Replay,
  { moves }: Flow,
  from: Position,
  to: Position,
  limit: number = Infinity,
): Move[] {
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
  /** Each card's running totals. */
  readonly #bytes: Float64Array;
  readonly #characters: Float64Array;

  constructor(trace: Trace, { cards, lines, moves }: Flow, direction: Direction) {
    const cardOfLine = lines.map(({ from, to }) => (direction === "in" ? to : from));
    const starts = (this.#starts = new Uint32Array(cards.length + 1));
    for (const line of moves.line) starts[cardOfLine[line] + 1]++;
    for (let card = 0; card < cards.length; card++) starts[card + 1] += starts[card];
    this.#events = new Uint32Array(moves.event.length);
    this.#bytes = new Float64Array(moves.event.length);
    this.#characters = new Float64Array(moves.event.length);
    const next = starts.slice();
    moves.event.forEach((event, move) => {
      const card = cardOfLine[moves.line[move]];
      const slot = next[card]++;
      this.#events[slot] = event;
      const isFirst = slot === starts[card];
      const chunk = trace.events.chunk[event];
      this.#bytes[slot] = (isFirst ? 0 : this.#bytes[slot - 1]) + bytesIn(trace, chunk);
      this.#characters[slot] = (isFirst ? 0 : this.#characters[slot - 1]) + charactersIn(trace, chunk);
    });
  }

  /** The indices of the events at which they cross. */
  eventsOf(card: CardId): Uint32Array {
    return this.#events.subarray(this.#starts[card], this.#starts[card + 1]);
  }

  amountAt(card: CardId, position: Position): Amount {
    const chunks = countBelow(this.eventsOf(card), position);
    if (chunks === 0) return { chunks, bytes: 0, characters: 0 };
    const slot = this.#starts[card] + chunks - 1;
    return { chunks, bytes: this.#bytes[slot], characters: this.#characters[slot] };
  }
}

const trafficByFlow = new WeakMap<Flow, Record<Direction, Traffic>>();

export function trafficOf(trace: Trace, flow: Flow): Record<Direction, Traffic> {
  const traffic = trafficByFlow.get(flow) ?? {
    in: new Traffic(trace, flow, "in"),
    out: new Traffic(trace, flow, "out"),
  };
  trafficByFlow.set(flow, traffic);
  return traffic;
}
