import { maxBy } from "../../model/collections";
import { activityAt, activityRuns, trafficOf, type CardId, type Direction, type Flow } from "../../model/flow";
import { countBelow } from "../../trace/event-index";
import type { Replay } from "../../trace/replay";
import type { Position, Trace } from "../../trace/types";
import type { Passage } from "./passages";

// The busiest stage is not always the one to blame: a source on a timer is never idle, and nor are four workers that
// share a job. So this walks back from a passage's end, always asking whose work the next thing to happen had to wait for.

/** A card may have thousands of lines. Beside the one that its next chunk crosses, only this many are followed. */
const MOST_LINES = 16;
const MOST_CARDS_SEARCHED = 256;

/** Calls `blame` with each stretch of time, in milliseconds, for which the end of a passage waited on a card's work. */
export function walkCriticalPath(
  replay: Replay,
  flow: Flow,
  { start, end, last }: Passage,
  blame: (card: CardId, time: number) => void,
): void {
  const { time } = replay.trace.events;
  const search = new WorkerSearch(replay, flow);
  let card = last;
  let resumedAt = end;
  for (let position = end; ;) {
    // This is the last position, before the one that has been reached, at which the clock moved.
    const pause = countBelow(time, time[position - 1]);
    if (pause < start) return;
    const { worker, since } = search.find(card, pause, resumedAt);
    position = Math.max(start, since);
    if (worker === undefined) continue;
    blame(worker, time[pause] - time[position - 1]);
    [card, resumedAt] = [worker, position];
  }
}

interface Found {
  worker?: CardId;
  /** Since when it has been at work or, with no worker, since when nothing near has changed. */
  since: Position;
}

class WorkerSearch {
  readonly #flow: Flow;
  readonly #trace: Trace;

  constructor(replay: Replay, flow: Flow) {
    this.#flow = flow;
    this.#trace = replay.trace;
  }

  /** The card whose work another one depends on at a position, in order to resume at a later one. It may be itself. */
  find(card: CardId, position: Position, resumedAt: Position): Found {
    if (this.#works(card, position)) return { worker: card, since: this.#lastChange(card, position) };
    let reached: CardId[] = [];
    for (const bothWays of [false, true]) {
      reached = this.#reach(card, position, bothWays);
      const workers = reached.filter((each) => this.#works(each, position));
      const worker = maxBy(workers, (each) => -this.#nextDeed(each, position));
      // Work that goes on until after the card has resumed is not what it waited for.
      if (worker === undefined || this.#nextDeed(worker, position) > resumedAt) continue;
      return { worker, since: this.#lastChange(worker, position) };
    }
    return { since: Math.max(...reached.map((each) => this.#lastChange(each, position))) };
  }

  /** Goes upstream from cards that wait and downstream from those that are held back, as far as cards that work. */
  #reach(first: CardId, position: Position, bothWays: boolean): CardId[] {
    const reached = new Set([first]);
    for (const card of reached) {
      if (reached.size > MOST_CARDS_SEARCHED) break;
      const activity = activityAt(this.#flow, card, position);
      if (activity === "working") continue;
      const directions: Direction[] = bothWays ? ["in", "out"] : [activity === "held" ? "out" : "in"];
      for (const direction of directions) {
        for (const next of this.#neighbours(card, direction, position)) reached.add(next);
      }
    }
    return [...reached];
  }

  #neighbours(card: CardId, direction: Direction, position: Position): CardId[] {
    const { cards, lines, moves } = this.#flow;
    let ids = direction === "in" ? cards[card].linesIn : cards[card].linesOut;
    if (ids.length > MOST_LINES) {
      const next = this.#nextMove(card, direction, position);
      const crossed = moves.line.subarray(countBelow(moves.event, next), countBelow(moves.event, next + 1));
      ids = [...crossed, ...ids.slice(0, MOST_LINES)];
    }
    return ids.map((id) => lines[id][direction === "in" ? "from" : "to"]).filter((id) => cards[id].role !== "cache");
  }

  #works(card: CardId, position: Position): boolean {
    return activityAt(this.#flow, card, position) === "working";
  }

  #lastChange(card: CardId, position: Position): Position {
    const { endedAt } = this.#flow.cards[card];
    const { positions } = activityRuns(this.#flow, card);
    return endedAt <= position ? endedAt : (positions[countBelow(positions, position + 1) - 1] ?? 0);
  }

  /** Of several cards that are at work, the first to finish a piece of it is the one that was waited for. */
  #nextDeed(card: CardId, position: Position): Position {
    const { positions } = activityRuns(this.#flow, card);
    const change = positions[countBelow(positions, position + 1)] ?? this.#flow.cards[card].endedAt;
    return Math.min(change, this.#nextMove(card, "out", position));
  }

  #nextMove(card: CardId, direction: Direction, position: Position): number {
    const events = trafficOf(this.#trace, this.#flow, direction).eventsOf(card);
    return events[countBelow(events, position)] ?? Infinity;
  }
}
