import type { Replay } from "../../trace/replay";
import { remembered } from "../collections";
import { traceActivities } from "./activity";
import { wordsFor } from "./card-words";
import { makeCard } from "./cards";
import { findFetchCalls } from "./fetch-calls";
import { foldNodes } from "./folding";
import { findHandWritten } from "./hand-written";
import { connectCards } from "./lines";
import { stackCards } from "./stacks";
import { NONE, type Flow } from "./types";

export { activityAt, activityRuns } from "./activity";
export { cardState, lineState, phaseOf, queuedChunks } from "./card-state";
export { stackNoun } from "./card-words";
export { livesOf, stackTally } from "./lives";
export { cardsOfNode, membersWith } from "./members";
export { movesBetween, prepareTraffic, trafficOf, type Direction } from "./traffic";
export * from "./types";

/** A run as cards and lines. It is worked out once for each replay. */
export const flowOf = remembered((replay: Replay): Flow => {
  const fetches = findFetchCalls(replay);
  const handWritten = findHandWritten(replay, fetches);
  const cards = foldNodes(replay, fetches, handWritten)
    .map((nodes) => makeCard(replay, nodes))
    .sort((one, other) => one.bornAt - other.bornAt);
  const cardOf = new Int32Array(replay.trace.nodes.length).fill(NONE);
  cards.forEach((card, id) => {
    card.id = id;
    for (const node of card.nodes) cardOf[node] = id;
  });
  const { lines, moves } = connectCards(replay, cards, cardOf, handWritten);
  for (const card of cards) Object.assign(card, wordsFor(replay, card, lines));
  return {
    cards,
    lines,
    ...stackCards(cards, lines),
    cardOf,
    moves,
    activities: traceActivities(replay, cards, lines, cardOf),
  };
});
