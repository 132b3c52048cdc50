import type { CardId, Flow, Stack, StackId } from "../../model/flow";
import { livesOf } from "../../model/flow/lives";
import { prevailingActivity, samplePositions } from "../../model/flow/prevailing";
import { countBelow } from "../../trace/event-index";
import type { Replay } from "../../trace/replay";
import type { Position } from "../../trace/types";
import type { Analysis } from "../analyse";
import type { Phase } from "./lanes";

/** A lane is cut into at most this many slices, each of which shows what the stage mostly did. */
const SLICES = 120;
const SAMPLES_PER_SLICE = 7;
/** Of a large stack, this many members speak for all that are open. */
const MOST_MEMBERS = 6;
/** In milliseconds. */
const SHORTEST_TIME = 1e-6;

/** The stacks that have a lane, upstream first. A tee or a message with no body does nothing that takes time. */
export function stacksWithLanes({ pipelines, stacks, cards }: Flow): StackId[] {
  return pipelines
    .flatMap((pipeline) => pipeline.stacks)
    .filter((stack) => !["tee", "message"].includes(cards[stacks[stack].cards[0]].role));
}

/** A stage's life: when it worked, was held back or waited, and how it ended. A stack has gaps while no member is open. */
export function stackLaneOf({ replay, steps, flow }: Analysis, id: StackId): Phase[] {
  const stack = flow.stacks[id];
  const { births, endings, allEndedAt } = livesOf(flow, id);
  const endedAt = allEndedAt[allEndedAt.length - 1];
  const [born, ended] = [steps.at(births[0]), steps.at(endedAt)];
  const length = Math.ceil(steps.count / SLICES);
  // Looking a little beyond a slice keeps the rhythm of single chunks from striping the lane.
  const reach = Math.floor((2 * steps.count) / SLICES);
  const openIn = openMembers(flow, stack);
  const phases: Phase[] = [];
  for (let start = born; start < ended; start += length) {
    const end = Math.min(ended, start + length);
    const members = openIn(steps.end(start), steps.end(end));
    const around = timedSamples(replay, steps.end(start - reach), steps.end(end + reach));
    const last = phases.at(-1);
    const activity =
      prevailingActivity(flow, members, around) ??
      (last?.end === start && members.length > 0
        ? last.states[0]
        : prevailingActivity(flow, members, [steps.end(start)]));
    if (last?.end === start && last.states[0] === activity) last.end = end;
    else if (activity) phases.push({ start, end, states: [activity] });
  }
  const ending = (["failed", "cancelled", "done"] as const).find((each) => endings[each].length > 0);
  if (ending && Number.isFinite(endedAt)) phases.push({ start: ended, end: steps.count, states: [ending] });
  return phases;
}

/** What lasts no time has no share in the profile. So a stretch that takes none shows what the stage does after it. */
function timedSamples(replay: Replay, from: Position, to: Position): Position[] {
  const instant = replay.timeAt(from);
  const isTimeless = instant === replay.timeAt(to) && replay.timeAt(replay.length) > 0;
  if (!isTimeless) return samplePositions(replay, from, to, SAMPLES_PER_SLICE);
  return [countBelow(replay.trace.events.time, instant + SHORTEST_TIME)];
}

/** Gives some of the members that are open in a stretch. Each call must be for a later stretch than the last. */
function openMembers({ cards }: Flow, stack: Stack): (from: Position, to: Position) => CardId[] {
  let open: CardId[] = [];
  let next = 0;
  return (from, to) => {
    while (next < stack.cards.length && cards[stack.cards[next]].bornAt <= to) open.push(stack.cards[next++]);
    open = open.filter((card) => cards[card].endedAt > from);
    const stride = Math.ceil(open.length / MOST_MEMBERS);
    return open.filter((_, i) => i % stride === 0);
  };
}
