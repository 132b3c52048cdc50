import { ACTIVITIES, type Activity, type Amount, type Card, type Flow } from "../../model/flow";
import type { Message } from "../../model/message";
import { formatBytes, formatCount, formatNumber, formatTime } from "../../trace/format";
import type { Trace } from "../../trace/types";
import type { PipelineProfile, Profile, StageProfile } from "./types";

export const ACTIVITY_NAMES: Record<Activity, string> = {
  working: "working",
  held: "held back",
  waiting: "waiting for input",
};

/** A pipeline's profile, as the Profile tab and the command both show it. */
export interface ProfileTable {
  name: string;
  duration: number;
  sentence: Message;
  rows: ProfileRow[];
}

export interface ProfileRow {
  stage: StageProfile;
  /** The first of the stage's cards, and how many it has. */
  card: Card;
  count: number;
  name: string;
  subtitle: string;
  setsPace: boolean;
  /** Each from 0 to 1. A stage whose life took no time has none. */
  shares?: Record<Activity, number>;
}

/** The pipelines in which something happened, the longest first. */
export function profileTables(flow: Flow, { pipelines }: Profile): ProfileTable[] {
  const isEventful = ({ stages }: PipelineProfile): boolean =>
    stages.some(({ out, time, peakQueue }) => out.chunks + peakQueue.chunks + time.working > 0);
  return pipelines
    .flatMap((pipeline, index) => {
      const { duration, pace, stages } = pipeline;
      const rows = stages.map((stage) => rowOf(flow, stage, stage.stack === pace.stack));
      return isEventful(pipeline) ? { name: flow.pipelines[index].name, duration, sentence: pace.sentence, rows } : [];
    })
    .sort((one, other) => other.duration - one.duration);
}

function rowOf({ stacks, cards }: Flow, stage: StageProfile, setsPace: boolean): ProfileRow {
  const { name, subtitle, cards: members } = stacks[stage.stack];
  const shares = { ...stage.time };
  for (const activity of ACTIVITIES) shares[activity] /= stage.life;
  return {
    stage,
    card: cards[members[0]],
    count: members.length,
    name,
    subtitle,
    setsPace,
    ...(stage.life > 0 && { shares }),
  };
}

/** The words for a row's figures. Each is empty where there is nothing to say. */
export function cellsOf({
  stage,
  card,
}: ProfileRow): Record<"chunks" | "size" | "firstChunk" | "peak" | "peakSize", string> {
  const sides = [card.linesIn.length > 0 && stage.in, card.linesOut.length > 0 && stage.out].filter((side) => !!side);
  const moved =
    sides.some(({ chunks }) => chunks > 0) && card.role === "fetch" ? sides.filter(({ chunks }) => chunks > 0) : sides;
  const sizes = moved.map(sizeOf);
  return {
    chunks: moved.map(({ chunks }) => formatNumber(chunks)).join(" → "),
    size: sizes.some(Boolean) ? sizes.map((size) => size || "–").join(" → ") : "",
    firstChunk: stage.firstChunk === undefined ? "" : formatTime(stage.firstChunk),
    peak: card.queues.length > 0 ? formatNumber(stage.peakQueue.chunks) : "",
    peakSize: sizeOf(stage.peakQueue),
  };
}

function sizeOf({ bytes, characters }: Amount): string {
  const text = characters > 0 && formatCount(characters, "char");
  return [bytes > 0 && formatBytes(bytes), text].filter(Boolean).join(" and ");
}

/** What to keep in mind about the clock that a profile was measured on, if anything. */
export function clockNote({ realClock }: Trace): string | undefined {
  if (realClock) return undefined;
  return "These times are from the virtual clock, on which computing takes no time: only timers and the network count. To measure computing too, run the program with --live.";
}
