import { maxBy } from "../../model/collections";
import { ACTIVITIES, activityRuns, trafficOf, type Amount, type Flow, type Stack } from "../../model/flow";
import type { Replay } from "../../trace/replay";
import type { Passage } from "./passages";
import type { StageProfile } from "./types";

/** The figures of one stack. `passageOf` gives each card's passage. */
export function measureStage(replay: Replay, flow: Flow, stack: Stack, passageOf: readonly Passage[]): StageProfile {
  const traffic = { in: trafficOf(replay.trace, flow, "in"), out: trafficOf(replay.trace, flow, "out") };
  const time = { working: 0, held: 0, waiting: 0 };
  const firstChunks: number[] = [];
  let life = 0;
  for (const card of stack.cards) {
    const { bornAt, endedAt } = flow.cards[card];
    const passage = passageOf[card];
    const end = Math.max(bornAt, Math.min(endedAt, passage.end));
    life += replay.timeAt(end) - replay.timeAt(bornAt);
    const { positions, activities } = activityRuns(flow, card);
    for (let run = 0; run < positions.length && positions[run] < end; run++) {
      const until = Math.min(positions[run + 1] ?? end, end);
      time[ACTIVITIES[activities[run]]] += replay.timeAt(until) - replay.timeAt(positions[run]);
    }
    const first = traffic.out.eventsOf(card).at(0) ?? traffic.in.eventsOf(card).at(0);
    if (first !== undefined) firstChunks.push(replay.timeAt(first + 1) - replay.timeAt(passage.start));
  }
  const peaks = stack.cards.map((card) => flow.cards[card].peakQueue);
  const highest = (unit: keyof Amount): number => maxBy(peaks, (peak) => peak[unit])?.[unit] ?? 0;
  return {
    stack: stack.id,
    in: total(stack.cards.map((card) => traffic.in.amountAt(card, replay.length))),
    out: total(stack.cards.map((card) => traffic.out.amountAt(card, replay.length))),
    firstChunk: median(firstChunks),
    peakQueue: { chunks: highest("chunks"), bytes: highest("bytes"), characters: highest("characters") },
    life,
    time,
  };
}

function total(amounts: Amount[]): Amount {
  const sum = (unit: keyof Amount): number => amounts.reduce((so, amount) => so + amount[unit], 0);
  return { chunks: sum("chunks"), bytes: sum("bytes"), characters: sum("characters") };
}

function median(values: number[]): number | undefined {
  return values.sort((one, other) => one - other)[(values.length - 1) >> 1];
}
