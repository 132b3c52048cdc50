import { countBelow } from "../../trace/event-index";
import type { Replay } from "../../trace/replay";
import type { Position } from "../../trace/types";
import { maxBy } from "../collections";
import { activityAt } from "./activity";
import { ACTIVITIES, type Activity, type CardId, type Flow } from "./types";

// A stage changes its activity several times for each chunk, mostly for no time at all. Shown as it is at any one
// position, it would flicker. These functions tell what it does for most of a stretch.

/** Positions that are spread evenly over the time that a stretch takes or, if it takes none, over its events. */
export function samplePositions(replay: Replay, from: Position, to: Position, count: number): Position[] {
  const [start, end] = [replay.timeAt(from), replay.timeAt(to)];
  return Array.from({ length: count }, (_, i) => {
    const share = (i + 0.5) / count;
    if (end <= start) return Math.round(from + share * (to - from));
    return countBelow(replay.trace.events.time, start + share * (end - start));
  });
}

/** What some cards do at most of these positions. Undefined if none of them is open at any. */
export function prevailingActivity(
  flow: Flow,
  cards: readonly CardId[],
  positions: readonly Position[],
): Activity | undefined {
  const seen = cards.flatMap((card) => positions.flatMap((position) => activityAt(flow, card, position) ?? []));
  if (seen.length === 0) return undefined;
  return maxBy(ACTIVITIES, (activity) => seen.filter((each) => each === activity).length);
}
