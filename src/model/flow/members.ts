import type { NodeId } from "../../trace/types";
import { NONE, type CardId, type Flow, type StackId } from "./types";

/** The card that a node is folded into. A node that is drawn as a line gives the cards at both its ends. */
export function cardsOfNode({ cardOf, lines }: Flow, node: NodeId): CardId[] {
  if (node === 0) return [];
  if (cardOf[node] !== NONE) return [cardOf[node]];
  const line = lines.find((each) => each.node === node);
  return line ? [line.from, line.to] : [];
}

/** For each stack, the member that is nearest to a card along the lines: the rest of its own download or request. */
export function membersWith({ cards, lines, stacks }: Flow, picked: CardId): Map<StackId, CardId> {
  const members = new Map([[cards[picked].stack, picked]]);
  // A card that all members share, such as a cache, says nothing about which of them belong together, so it goes last.
  const own = [picked];
  const shared: CardId[] = [];
  for (let card; (card = own.shift() ?? shared.shift()) !== undefined;) {
    const { linesIn, linesOut } = cards[card];
    for (const next of [...linesIn.map((id) => lines[id].from), ...linesOut.map((id) => lines[id].to)]) {
      const { stack } = cards[next];
      if (members.has(stack)) continue;
      members.set(stack, next);
      (stacks[stack].cards.length > 1 ? own : shared).push(next);
    }
  }
  return members;
}
