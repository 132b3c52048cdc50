import { countBelow } from "../../trace/event-index";
import { EventType } from "../../trace/events";
import type { Replay } from "../../trace/replay";
import { applyAsCounterpart, applyAsSubject, initialState } from "../../trace/state";
import type { Position } from "../../trace/types";
import { CardWatcher } from "./card-watcher";
import { findLateReturns } from "./late-returns";
import { ACTIVITIES, NONE, type Activity, type Card, type CardId, type Flow, type Line } from "./types";

/** The positions at which a card's activity changes, and what it changes to, as an index into ACTIVITIES. */
export function activityRuns({ activities }: Flow, card: CardId): { positions: Uint32Array; activities: Uint8Array } {
  const [start, end] = [activities.starts[card], activities.starts[card + 1]];
  return { positions: activities.position.subarray(start, end), activities: activities.activity.subarray(start, end) };
}

export function activityAt(flow: Flow, card: CardId, position: Position): Activity | undefined {
  if (position >= flow.cards[card].endedAt) return undefined;
  const { positions, activities } = activityRuns(flow, card);
  return ACTIVITIES[activities[countBelow(positions, position + 1) - 1]];
}

/** Plays the whole trace once, and notes what each card is doing after each event that bears on it. */
export function traceActivities(
  replay: Replay,
  cards: readonly Card[],
  lines: readonly Line[],
  cardOf: Int32Array,
): Flow["activities"] {
  const { trace, length } = replay;
  const states = trace.nodes.map((_, node) => initialState(trace, node));
  const arrivals: Uint32Array[] = [];
  const watchers = cards.map((card) => new CardWatcher(replay, card, lines, states));

  const lateReturns = findLateReturns(replay);

  let born = 0;
  for (let index = 0; index < length; index++) {
    const node = trace.events.node[index];
    const other = trace.events.other[index];
    applyAsSubject(states[node], trace, index, (arrivals[node] ??= replay.arrivals(node)));
    if (other !== 0 && other !== node) applyAsCounterpart(states[other], trace, index);
    if (cardOf[other] !== NONE) watchers[cardOf[other]].noteDeed(index);
    if (trace.events.type[index] === EventType.Enqueue) watchers[cardOf[node]]?.noteArrival();
    for (; born < cards.length && cards[born].bornAt <= index + 1; born++) watchers[born].note(index + 1);
    if (cardOf[node] !== NONE) watchers[cardOf[node]].note(index + 1);
    if (cardOf[other] !== NONE && cardOf[other] !== cardOf[node]) watchers[cardOf[other]].note(index + 1);
    const late = lateReturns.get(index);
    if (late !== undefined) {
      const actor = trace.events.node[late];
      applyAsSubject(states[actor], trace, late, []);
      watchers[cardOf[actor]]?.note(index + 1);
    }
    const { holder } = states[node];
    if (holder !== other && cardOf[holder] !== NONE) watchers[cardOf[holder]].note(index + 1);
  }

  const starts = new Uint32Array(cards.length + 1);
  watchers.forEach(({ positions }, card) => (starts[card + 1] = starts[card] + positions.length));
  const position = new Uint32Array(starts[cards.length]);
  const activity = new Uint8Array(position.length);
  watchers.forEach(({ positions, activities }, card) => {
    position.set(positions, starts[card]);
    activity.set(activities, starts[card]);
  });
  return { starts, position, activity };
}
