import { countBelow } from "../../trace/event-index";
import type { Position } from "../../trace/types";
import { remembered } from "../collections";
import type { Ending } from "../node-state";
import type { Flow, Phase, StackId } from "./types";

/** When the members of a stack begin and end. A stack may have 50,000, which is too many to go through on each frame. */
export interface Lives {
  /** Both in ascending order. A member that never ends has no ending. */
  births: Float64Array;
  endings: Record<Ending, Float64Array>;
  /** For each member, the position by which it and all the older ones have ended. */
  allEndedAt: Float64Array;
}

const livesByStack = remembered<Flow, Lives[]>(() => []);

export function livesOf(flow: Flow, stack: StackId): Lives {
  return (livesByStack(flow)[stack] ??= collectLives(flow, stack));
}

function collectLives({ cards, stacks }: Flow, stack: StackId): Lives {
  const members = stacks[stack].cards;
  const [births, allEndedAt] = [new Float64Array(members.length), new Float64Array(members.length)];
  const ends: Record<Ending, Position[]> = { done: [], cancelled: [], failed: [] };
  members.forEach((id, index) => {
    const { bornAt, endedAt, ending = "done" } = cards[id];
    births[index] = bornAt;
    allEndedAt[index] = Math.max(endedAt, allEndedAt[index - 1] ?? 0);
    if (endedAt !== Infinity) ends[ending].push(Math.max(bornAt, endedAt));
  });
  const sorted = (ending: Ending): Float64Array => new Float64Array(ends[ending]).sort();
  const endings = { done: sorted("done"), cancelled: sorted("cancelled"), failed: sorted("failed") };
  return { births: births.sort(), endings, allEndedAt };
}

/** How many of a stack's cards are in each phase. */
export function stackTally(flow: Flow, stack: StackId, position: Position): Record<Phase, number> {
  const { births, endings } = livesOf(flow, stack);
  const upToNow = (positions: Float64Array): number => countBelow(positions, Math.floor(position) + 1);
  const [born, done, cancelled, failed] = [births, endings.done, endings.cancelled, endings.failed].map(upToNow);
  return { unborn: births.length - born, open: born - done - cancelled - failed, done, cancelled, failed };
}
