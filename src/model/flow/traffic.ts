import { bytesIn, charactersIn } from "../../trace/chunks";
import { countBelow } from "../../trace/event-index";
import type { Replay } from "../../trace/replay";
import type { Position, Trace } from "../../trace/types";
import type { Amount, Flow, Line, Move } from "./types";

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

/** The chunks that cross each group of lines, such as the lines into one card. */
export class Traffic {
  readonly #starts: Uint32Array;
  readonly #events: Uint32Array;
  /** Each group's running totals. */
  readonly #bytes: Float64Array;
  readonly #characters: Float64Array;

  constructor(trace: Trace, moves: Flow["moves"], groupOfLine: readonly number[], groupCount: number) {
    const starts = (this.#starts = new Uint32Array(groupCount + 1));
    for (const line of moves.line) starts[groupOfLine[line] + 1]++;
    for (let group = 0; group < groupCount; group++) starts[group + 1] += starts[group];
    this.#events = new Uint32Array(moves.event.length);
    this.#bytes = new Float64Array(moves.event.length);
    this.#characters = new Float64Array(moves.event.length);
    const next = starts.slice();
    moves.event.forEach((event, move) => {
      const group = groupOfLine[moves.line[move]];
      const slot = next[group]++;
      this.#events[slot] = event;
      const isFirst = slot === starts[group];
      const chunk = trace.events.chunk[event];
      this.#bytes[slot] = (isFirst ? 0 : this.#bytes[slot - 1]) + bytesIn(trace, chunk);
      this.#characters[slot] = (isFirst ? 0 : this.#characters[slot - 1]) + charactersIn(trace, chunk);
    });
  }

  /** The indices of the events at which they cross. */
  eventsOf(group: number): Uint32Array {
    return this.#events.subarray(this.#starts[group], this.#starts[group + 1]);
  }

  amountAt(group: number, position: Position): Amount {
    const chunks = countBelow(this.eventsOf(group), position);
    if (chunks === 0) return { chunks, bytes: 0, characters: 0 };
    const slot = this.#starts[group] + chunks - 1;
    return { chunks, bytes: this.#bytes[slot], characters: this.#characters[slot] };
  }
}

const trafficByFlow = new WeakMap<Flow, Partial<Record<Direction, Traffic>>>();

/** What crosses into each card, or out of each. */
export function trafficOf(trace: Trace, flow: Flow, direction: Direction): Traffic {
  const known = trafficByFlow.get(flow) ?? {};
  trafficByFlow.set(flow, known);
  const cardOf = ({ from, to }: Line): number => (direction === "in" ? to : from);
  return (known[direction] ??= new Traffic(trace, flow.moves, flow.lines.map(cardOf), flow.cards.length));
}
