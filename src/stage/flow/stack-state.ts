import { cardState, flowOf, lineState, livesOf, phaseOf, stackTally, trafficOf } from "../../model/flow";
import { prevailingActivity } from "../../model/flow/prevailing";
import {
  type Amount,
  type Card,
  type CardId,
  type CardState,
  type Flow,
  type LineState,
  type Phase,
  type StackId,
} from "../../model/flow/types";
import { countBelow } from "../../trace/event-index";
import type { Replay } from "../../trace/replay";
import type { Position } from "../../trace/types";

/** A stack at one position, as its top card shows it. */
export interface StackState extends CardState {
  /** The member on top, whose queue and badges are shown. */
  card: Card;
  /** True if the card speaks for several members. Then `phase`, `taken` and `given` are for them all. */
  isWhole: boolean;
  /** Only for a stack of several. */
  tally?: Record<Phase, number>;
  taken: Amount;
  given: Amount;
}

/** With `samples`, the activity is the one that prevails at those positions. */
export function stackStateAt(
  replay: Replay,
  stack: StackId,
  picked: CardId | undefined,
  position: Position,
  samples?: readonly Position[],
): StackState {
  const flow = flowOf(replay);
  const card = flow.cards[picked ?? memberOnTop(flow, stack, position)];
  const own = cardState(replay, flow, card.id, position);
  const tally = flow.stacks[stack].cards.length > 1 ? stackTally(flow, stack, position) : undefined;
  const state: StackState = {
    ...own,
    activity: (own.activity && samples && prevailingActivity(flow, [card.id], samples)) ?? own.activity,
    card,
    tally,
    isWhole: false,
    taken: { chunks: own.chunksIn, bytes: own.bytesIn, characters: own.charactersIn },
    given: { chunks: own.chunksOut, bytes: own.bytesOut, characters: own.charactersOut },
  };
  if (!tally || picked !== undefined) return state;
  const [taken, given] = (["to", "from"] as const).map((end) => amountThrough(replay, stack, end, position));
  return { ...state, isWhole: true, phase: phaseOfWhole(tally), taken, given };
}

/** The state of the line between two stacks, as they are shown. */
export function stackLineState(
  replay: Replay,
  stackLine: number,
  from: StackState,
  to: StackState,
  position: Position,
): LineState {
  const flow = flowOf(replay);
  const { lines } = flow.stackLines[stackLine];
  const { kind, bornAt } = flow.lines[lines[0]];
  const whileOpen = kind !== "call" && from.activity === "held" ? "held" : "open";
  if (from.isWhole || to.isWhole) {
    const ending = [from.phase, to.phase].find((phase) => phase !== "open");
    return position < bornAt ? "unborn" : ending === "failed" ? ending : ending ? "ended" : whileOpen;
  }
  const line = (from.tally ? from.card.linesOut : to.card.linesIn).findLast(
    (id) => flow.lines[id].stackLine === stackLine && flow.lines[id].bornAt <= position,
  );
  const state = line === undefined ? "unborn" : lineState(replay, flow, line, position);
  return state === "open" || state === "held" ? whileOpen : state;
}

/** The oldest member that is at work, or else the newest that has ended. One that has just been made has little to show. */
function memberOnTop(flow: Flow, stack: StackId, position: Position): CardId {
  const { cards, lines } = flow;
  const all = flow.stacks[stack].cards;
  const { births, allEndedAt } = livesOf(flow, stack);
  // Only the newest of those that have long ended, and none of those that are yet to come, can be on top.
  const [over, born] = [allEndedAt, births].map((positions) => countBelow(positions, position + 1));
  const members = all.slice(Math.max(0, over - 1), Math.max(1, born));
  const isOpen = (id: CardId): boolean => phaseOf(cards[id], position) === "open";
  const isJoined = (id: CardId): boolean => (lines[cards[id].linesOut[0]]?.bornAt ?? 0) <= position;
  return (
    members.find((id) => isOpen(id) && isJoined(id)) ??
    members.findLast((id) => cards[id].endedAt <= position) ??
    members.find(isOpen) ??
    all[0]
  );
}

function phaseOfWhole({ unborn, open, done, cancelled, failed }: Record<Phase, number>): Phase {
  if (open + done + cancelled + failed === 0) return "unborn";
  if (open + unborn > 0) return "open";
  return done > 0 ? "done" : failed > 0 ? "failed" : "cancelled";
}

function amountThrough(replay: Replay, stack: StackId, end: "from" | "to", position: Position): Amount {
  const { pipelines, stacks, stackLines } = flowOf(replay);
  const total = { chunks: 0, bytes: 0, characters: 0 };
  for (const stackLine of pipelines[stacks[stack].pipeline].stackLines) {
    if (stackLines[stackLine][end] !== stack) continue;
    const { chunks, bytes, characters } = trafficOf(replay.trace, flowOf(replay), "stackLine").amountAt(
      stackLine,
      position,
    );
    total.chunks += chunks;
    total.bytes += bytes;
    total.characters += characters;
  }
  return total;
}
