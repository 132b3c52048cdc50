import { cardsOfNode, flowOf, membersWith } from "../../model/flow";
import { NONE, type CardId, type Flow, type StackId } from "../../model/flow/types";
import type { Replay } from "../../trace/replay";
import type { NodeId } from "../../trace/types";
import type { Mark } from "../types";

/** More open cards than this would crowd the rest out. */
const MOST_OPENED_BY_A_FINDING = 3;

/** Which member each stack shows, and which stacks are open. */
export interface Chosen {
  picked: Map<StackId, CardId>;
  opened: Map<StackId, CardId>;
}

/** What the user has opened and picked. It is kept by node, since a run that carries on may number its cards anew. */
export class Choices {
  #opened: NodeId[] = [];
  /** Later picks win. One that is not `isAlone` asks for the whole stack again. */
  #picks: { node: NodeId; isAlone: boolean }[] = [];

  toggle(flow: Flow, stack: StackId, card: CardId): void {
    const others = this.#opened.filter((node) => stackOf(flow, node) !== stack);
    this.#opened = others.length < this.#opened.length ? others : [...others, flow.cards[card].node];
  }

  pick(flow: Flow, stack: StackId, card: CardId | undefined): void {
    const { node } = flow.cards[card ?? flow.stacks[stack].cards[0]];
    this.#picks = [
      ...this.#picks.filter((pick) => stackOf(flow, pick.node) !== stack),
      { node, isAlone: card !== undefined },
    ];
  }

  /** Opens the cards of these nodes in place of any others, the first node's on top of its stack. */
  openOnly(flow: Flow, nodes: readonly NodeId[]): void {
    const ids = new Set(nodes.flatMap((node) => cardsOfNode(flow, node)));
    const cards = Array.from(ids, (id) => flow.cards[id])
      .filter(({ role }) => role !== "tee")
      .slice(0, MOST_OPENED_BY_A_FINDING);
    this.#opened = cards.map(({ node }) => node);
    for (const { stack, id } of cards.toReversed()) if (flow.stacks[stack].cards.length > 1) this.pick(flow, stack, id);
  }

  /** Until the user picks another, a member with a finding is on top. */
  resolve(replay: Replay, marks: readonly Mark[]): Chosen {
    const flow = flowOf(replay);
    const isStacked = (stack: StackId): boolean => flow.stacks[stack].cards.length > 1;
    const marked = new Map<number, NodeId>();
    for (const { node } of marks) {
      const card = cardsOfNode(flow, node)
        .map((id) => flow.cards[id])
        .find(({ stack }) => isStacked(stack));
      if (card && !marked.has(flow.stacks[card.stack].pipeline))
        marked.set(flow.stacks[card.stack].pipeline, card.node);
    }
    const picked = new Map<StackId, CardId>();
    for (const { node, isAlone } of [
      ...Array.from(marked.values(), (each) => ({ node: each, isAlone: true })),
      ...this.#picks,
    ]) {
      if (stackOf(flow, node) === NONE) continue;
      for (const [stack, member] of membersWith(flow, flow.cardOf[node])) {
        if (isAlone && isStacked(stack)) picked.set(stack, member);
        else picked.delete(stack);
      }
    }
    const opened = new Map<StackId, CardId>();
    for (const node of this.#opened) {
      const stack = stackOf(flow, node);
      if (stack !== NONE) opened.set(stack, picked.get(stack) ?? flow.cardOf[node]);
    }
    return { picked, opened };
  }
}

function stackOf({ cards, cardOf }: Flow, node: NodeId): StackId {
  return cards[cardOf[node]]?.stack ?? NONE;
}
