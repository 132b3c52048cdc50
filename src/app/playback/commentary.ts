import type { Analysis } from "../../analysis/analyse";
import { remembered } from "../../model/collections";
import { trafficOf } from "../../model/flow/traffic";
import { code, join, list, msg, type Message } from "../../model/message";
import { formatTime } from "../../trace/format";
import type { Reel } from "./player";

/** A stretch between two highlights that plays for less than this leaves the first one's caption up. */
const SHORTEST_TOLD_MS = 1500;
const MOST_NAMES = 3;

/** The sentence for each stretch of a reel, by its first step. */
const stretchesTold = remembered<Reel, Map<number, Message | undefined>>(() => new Map());

/**
 * What the caption says while steps go by too fast to tell each: a highlight's step or finding, and otherwise a
 * sentence for the whole stretch up to the next highlight.
 */
export function commentaryAt(analysis: Analysis, reel: Reel, step: number): { step: number } | Message {
  const { highlights, ends, steps } = reel;
  if (!highlights) return { step };
  const index = highlights.findLastIndex((highlight) => highlight.step <= step);
  const last = highlights[index];
  const [first, end] = [(last?.step ?? 0) + 1, highlights[index + 1]?.step ?? steps.count + 1];
  if (last && (last.step === step || ends[end - 1] - ends[first - 1] < SHORTEST_TOLD_MS))
    return last.finding ? join([last.finding.title]) : { step: last.step };

  const { event } = analysis.flow.moves;
  if (event.length > 0 && steps.end(step) <= event[0]) return msg`The program sets up its streams.`;
  const told = stretchesTold(reel);
  if (!told.has(first)) told.set(first, tellStretch(analysis, steps.end(first - 1), steps.end(end - 1)));
  return told.get(first) ?? { step: last?.step ?? step };
}

/** "Chunks flow from rows to file for 5 s." */
function tellStretch({ flow, replay }: Analysis, from: number, to: number): Message | undefined {
  const { stackLines, stacks } = flow;
  const traffic = trafficOf(replay.trace, flow, "stackLine");
  const used = stackLines.filter((_, id) => traffic.amountAt(id, to).chunks > traffic.amountAt(id, from).chunks);
  if (used.length === 0) return undefined;
  const [givers, takers] = (["from", "to"] as const).map((end) => new Set(used.map((stackLine) => stackLine[end])));
  const names = (ends: Set<number>, others: Set<number>): Message => {
    const outermost = [...ends].filter((stack) => !others.has(stack));
    const shown = (outermost.length > 0 ? outermost : [...ends]).map((stack) => code(stacks[stack].name));
    return list(
      shown.length > MOST_NAMES
        ? [...shown.slice(0, MOST_NAMES - 1), msg`${shown.length - MOST_NAMES + 1} more`]
        : shown,
    );
  };
  const time = replay.timeAt(to) - replay.timeAt(from);
  return msg`Chunks flow from ${names(givers, takers)} to ${names(takers, givers)}${time > 0 && ` for ${formatTime(time)}`}.`;
}
