import { bytesIn, charactersIn } from "../../trace/chunks";
import { countBelow } from "../../trace/event-index";
import type { Replay } from "../../trace/replay";
import { atOnce, inStretches, type Work } from "../../trace/slices";
import type { Position, Trace } from "../../trace/types";
import { remembered } from "../collections";
import { NONE, type Amount, type Flow, type Move } from "./types";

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
class Traffic {
  readonly #starts: Uint32Array;
  readonly #events: Uint32Array;
  /** Each group's running totals. */
  readonly #bytes: Float64Array;
  readonly #characters: Float64Array;

  static *build(trace: Trace, { moves }: Flow, groupOfLine: readonly number[], groupCount: number): Work<Traffic> {
    const traffic = new Traffic(groupCount, moves.event.length);
    const [starts, bytes, characters] = [traffic.#starts, traffic.#bytes, traffic.#characters];
    yield* inStretches(moves.line.length, (start, end) => {
      for (let move = start; move < end; move++) starts[groupOfLine[moves.line[move]] + 1]++;
    });
    for (let group = 0; group < groupCount; group++) starts[group + 1] += starts[group];
    const next = starts.slice();
    yield* inStretches(moves.line.length, (start, end) => {
      for (let move = start; move < end; move++) {
        const group = groupOfLine[moves.line[move]];
        const slot = next[group]++;
        const isFirst = slot === starts[group];
        const chunk = trace.events.chunk[(traffic.#events[slot] = moves.event[move])];
        bytes[slot] = (isFirst ? 0 : bytes[slot - 1]) + bytesIn(trace, chunk);
        characters[slot] = (isFirst ? 0 : characters[slot - 1]) + charactersIn(trace, chunk);
      }
    });
    return traffic;
  }

  private constructor(groupCount: number, moveCount: number) {
    this.#starts = new Uint32Array(groupCount + 1);
    this.#events = new Uint32Array(moveCount);
    this.#bytes = new Float64Array(moveCount);
    this.#characters = new Float64Array(moveCount);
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

/** The ways to group lines: by the card that they lead into or out of, by their stack line, or each by itself. */
const GROUPINGS = {
  in: ({ cards, lines }: Flow) => [lines.map(({ to }) => to), cards.length],
  out: ({ cards, lines }: Flow) => [lines.map(({ from }) => from), cards.length],
  // The lines within a stack are a last group.
  stackLine: ({ lines, stackLines: { length } }: Flow) => [
    lines.map(({ stackLine }) => (stackLine === NONE ? length : stackLine)),
    length + 1,
  ],
  line: ({ lines }: Flow) => [lines.map(({ id }) => id), lines.length],
} satisfies Record<string, (flow: Flow) => [groupOfLine: number[], groupCount: number]>;
type Grouping = keyof typeof GROUPINGS;

const knownTraffic = remembered<Flow, Partial<Record<Grouping, Traffic>>>(() => ({}));

export function trafficOf(trace: Trace, flow: Flow, grouping: Grouping): Traffic {
  return (knownTraffic(flow)[grouping] ??= atOnce(Traffic.build(trace, flow, ...GROUPINGS[grouping](flow))));
}

/** Works out ahead of time all that trafficOf() may be asked for. */
export function* prepareTraffic(trace: Trace, flow: Flow): Work<void> {
  for (const grouping of Object.keys(GROUPINGS) as Grouping[]) {
    knownTraffic(flow)[grouping] ??= yield* Traffic.build(trace, flow, ...GROUPINGS[grouping](flow));
  }
}
