import type { ChunkKind } from "../../trace/chunks";
import { countBelow } from "../../trace/event-index";
import type { ChunkId, Position, Trace } from "../../trace/types";
import { add, set, translate } from "../draw/svg";
import { contentsOf } from "../draw/tokens";
import { clamp, lengthOf, pointAlong, type Point } from "../geometry";
import type { Playhead, Tempo } from "../types";

const SIZE = 13;
/** The least distance between two dots on a line. Where chunks are closer than that, one dot stands for several. */
const SPACING = 32;
/** How long a dot takes along a line: longer for a long line, but not in proportion. */
const TRAVEL = { leastMs: 440, mostMs: 1700, msPerPixel: 1.3 };
/** No two dots arrive within this time, or the eye could not tell which way they go. */
const LEAST_INTERVAL_MS = 200;
const MOST_IN_A_STEP = 3;

/** One drawn line, and the events at which chunks cross it. */
export interface Track {
  line: readonly Point[];
  events: Uint32Array;
  /** The first position at which the line exists. */
  bornAt: Position;
}

interface Flight {
  event: number;
  arrival: number;
}

interface Lane extends Track {
  length: number;
  flights: Flight[];
}

interface Dot {
  event: number;
  at: Point;
}

/** Draws the chunks that are on their way from card to card. */
export class Dots {
  readonly #trace: Trace;
  readonly #layer: SVGGElement;
  readonly #lanes: Lane[];
  readonly #tokens: SVGGElement[] = [];
  #tempo?: Tempo;
  #lit: ReadonlySet<ChunkId> = new Set();

  constructor(parent: Element, trace: Trace, tracks: readonly Track[]) {
    this.#trace = trace;
    this.#layer = add(parent, "g", { "aria-hidden": true });
    this.#lanes = tracks.map((track) => ({ ...track, length: lengthOf(track.line), flights: [] }));
  }

  light(chunks: ReadonlySet<ChunkId>): void {
    this.#lit = chunks;
    for (const token of this.#tokens)
      set(token, { "data-lit": chunks.has(Number(token.getAttribute("data-chunk"))) || undefined });
  }

  draw(playhead: Playhead, isVisible: (at: Point) => boolean): void {
    const { tempo } = playhead;
    const goesOn = tempo && this.#tempo?.timeOf === tempo.timeOf && this.#tempo.now <= tempo.now;
    if (!goesOn) for (const lane of this.#lanes) lane.flights = [];
    this.#tempo = tempo;
    const dots = this.#lanes.flatMap((lane) => (tempo ? inFlight(lane, tempo) : inStep(lane, playhead)));
    this.#place(dots.filter(({ at }) => isVisible(at)));
  }

  #place(dots: Dot[]): void {
    const { events, chunks } = this.#trace;
    for (const spare of this.#tokens.splice(dots.length)) spare.remove();
    dots.forEach(({ event, at }, i) => {
      const token = (this.#tokens[i] ??= addDot(this.#layer));
      const chunk = events.chunk[event];
      const { content } = contentsOf(chunks.kind[chunk] as ChunkKind);
      set(token, {
        transform: translate(at),
        "data-chunk": chunk,
        "data-content": content,
        "data-lit": this.#lit.has(chunk) || undefined,
      });
    });
  }
}

export function addDot(parent: Element): SVGGElement {
  const token = add(parent, "g", { class: "ss-chunk ss-dot" });
  add(token, "rect", { x: -SIZE / 2, y: -SIZE / 2, width: SIZE, height: SIZE, rx: 3 });
  return token;
}

/** While a run plays, each dot sets out early enough to arrive just as its event happens. */
function inFlight(lane: Lane, { now, timeOf, positionAt }: Tempo): Dot[] {
  const { events, flights, length, line } = lane;
  const travel = Math.min(TRAVEL.mostMs, TRAVEL.leastMs + length * TRAVEL.msPerPixel);
  const interval = Math.max(LEAST_INTERVAL_MS, (travel * SPACING) / length);
  // The last flight is kept, since it says when the next may arrive.
  while (flights.length > 1 && flights[0].arrival <= now) flights.shift();
  for (;;) {
    const last = flights.at(-1);
    const earliest = Math.max(
      positionAt(Math.max(now, (last?.arrival ?? -Infinity) + interval)),
      (last?.event ?? -1) + 1,
    );
    const event: number | undefined = events[countBelow(events, earliest)];
    if (event === undefined || timeOf(event + 1) - travel > now) break;
    flights.push({ event, arrival: timeOf(event + 1) });
  }
  if (now < timeOf(lane.bornAt)) return [];
  return flights
    .filter(({ arrival }) => arrival > now)
    .map(({ event, arrival }) => ({ event, at: pointAlong(line, 1 - (arrival - now) / travel) }));
}

/** In a single step, the chunks set out in turn, and come to rest in front of the card that they reach. */
function inStep({ events, length, line }: Lane, { from, to, progress }: Playhead): Dot[] {
  const end = countBelow(events, to);
  const first = Math.max(countBelow(events, from), end - Math.min(MOST_IN_A_STEP, Math.ceil(length / SPACING)));
  return Array.from(events.subarray(first, end)).flatMap((event, i) => {
    const start = (0.5 * (event - from)) / (to - from);
    const share = clamp((progress - start) / (1 - start), 0, 1);
    const rest = Math.max(0, length - SIZE - i * (SIZE + 2)) / length;
    return share > 0 ? { event, at: pointAlong(line, share * rest) } : [];
  });
}
