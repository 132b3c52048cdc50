import { DisjointSets, maxBy } from "../../model/collections";
import type { CardId, Flow } from "../../model/flow";
import type { Replay } from "../../trace/replay";
import type { Position } from "../../trace/types";

/** One use of a pipeline: one download out of twelve, or one request out of a thousand. */
export interface Passage {
  cards: CardId[];
  start: Position;
  end: Position;
  /** The card that was heard from last. */
  last: CardId;
}

export function findPassages(replay: Replay, { cards, lines }: Flow): Passage[] {
  const sets = new DisjointSets(cards.length);
  for (const { from, to } of lines) {
    // Many passages share a cache, and none of them waits for another because of that.
    if (cards[from].role !== "cache" && cards[to].role !== "cache") sets.join(from, to);
  }
  const heardUntil = cards.map(({ nodes, bornAt }) =>
    nodes.reduce((latest, node) => Math.max(latest, (replay.history(node).at(-1) ?? 0) + 1), bornAt),
  );
  return sets.groups().map((members) => {
    const last = maxBy(members, (card) => heardUntil[card]) ?? members[0];
    return { cards: members, start: cards[members[0]].bornAt, end: heardUntil[last], last };
  });
}
