import { maxBy } from "../../model/collections";
import { stackNoun, type CardRole, type Flow, type StackId } from "../../model/flow";
import { msg, sentences, type Message } from "../../model/message";
import { isOneOf } from "../../trace/apis";
import { formatCount, formatShare, formatTime } from "../../trace/format";
import type { Trace } from "../../trace/types";
import type { Pace, StageProfile } from "./types";

/** A stage that accounts for less of its pipeline's time than this does not set the pace, if more is unaccounted for. */
const LEAST_SHARE = 0.1;
/** A stage that works for this much of the pace-setter's time would take its place at once. */
const NEARLY_AS_SLOW = 0.97;
/** On a real clock, fewer milliseconds than this are mostly noise. */
const SHORTEST_REAL_DURATION = 5;

export interface PipelineTimes {
  stages: StageProfile[];
  /** How long its passages took, together. */
  duration: number;
  /** For each stack of the Flow, how much of that was spent waiting for its work. */
  blame: Float64Array;
}

export function findPace(trace: Trace, flow: Flow, { stages, duration, blame }: PipelineTimes): Pace {
  // Filling a cache ahead of time holds up nothing that is served from it later.
  const served = stages.filter(({ stack }) => blame[stack] > 0 && !fillsCache(trace, flow, stack));
  const slowest = maxBy(served.length > 0 ? served : stages, ({ stack }) => blame[stack]);
  const most = slowest ? blame[slowest.stack] : 0;
  const unexplained = stages.reduce((rest, { stack }) => rest - blame[stack], duration);
  if (stages.every((stage) => stage.out.chunks + stage.peakQueue.chunks === 0)) return nothing("no chunk moves");
  if (duration === 0 && !trace.realClock) {
    return nothing("no stage waits for a timer or the network, and computing takes no time on the virtual clock");
  }
  if (trace.realClock && duration < SHORTEST_REAL_DURATION) return nothing(`it is all over in ${formatTime(duration)}`);
  if (!slowest || most === 0 || (most < duration * LEAST_SHARE && most < unexplained)) {
    return nothing("the time is spent outside these stages");
  }
  const chunks = chunksWorkedOn(flow, slowest);
  const perChunk = chunks > 0 ? slowest.time.working / chunks : undefined;
  const words = msg`${tellPace(trace, flow, slowest, stages, chunks > 1 ? perChunk : undefined)}${tellRival(trace, flow, slowest, stages) ?? tellTurns(slowest, stages, blame)}`;
  return { stack: slowest.stack, perChunk, sentence: sentences(words) };
}

function nothing(why: string): Pace {
  return { sentence: sentences(`nothing sets the pace: ${why}`) };
}

/** A source or a download works to put chunks out, and any other stage works on those that it takes in. */
function chunksWorkedOn(flow: Flow, stage: StageProfile): number {
  const role = roleOf(flow, stage.stack);
  if (role === "fetch") return Math.max(stage.in.chunks, stage.out.chunks);
  return role === "source" || stage.in.chunks === 0 ? stage.out.chunks : stage.in.chunks;
}

function tellPace(
  trace: Trace,
  flow: Flow,
  stage: StageProfile,
  stages: StageProfile[],
  perChunk: number | undefined,
): Message {
  const name = stackNoun(trace, flow, stage.stack);
  const share = `${formatShare(stage.time.working / stage.life)} of the time`;
  const rate = perChunk !== undefined && `, at ${formatRate(perChunk)}`;
  const role = roleOf(flow, stage.stack);
  const isUpload =
    role === "source" && trace.nodes[flow.cards[flow.stacks[stage.stack].cards[0]].node].api === "clientRequest";
  if (role === "fetch" || isUpload) return msg`the network sets the pace: ${name} waits for it ${share}${rate}`;
  const subject = role === "consumer" ? msg`the consumer, ${name},` : name;
  const called = busiestCall(flow, stage, stages);
  const because = called && msg`, and mostly waits for the network (${flow.stacks[called.stack].subtitle || "fetch"})`;
  return msg`${subject} sets the pace: it works ${share}${rate}${because}`;
}

function formatRate(perChunk: number): string {
  if (perChunk > 500) return `${formatTime(perChunk)} a chunk`;
  return `${formatCount(Number((1000 / perChunk).toPrecision(perChunk > 100 ? 2 : 3)), "chunk")} a second`;
}

/** The fetch that a stage's own code makes, if that takes up most of its work. */
function busiestCall(flow: Flow, caller: StageProfile, stages: StageProfile[]): StageProfile | undefined {
  return stages.find(
    (stage) => callerOf(flow, stage.stack) === caller.stack && stage.time.working * 2 > caller.time.working,
  );
}

function tellRival(trace: Trace, flow: Flow, slowest: StageProfile, stages: StageProfile[]): Message | undefined {
  const count = ({ stack }: StageProfile): number => flow.stacks[stack].cards.length;
  const rivals = stages.filter(
    (stage) =>
      stage !== slowest &&
      ["transform", "sink", "consumer", "relay"].includes(roleOf(flow, stage.stack)) &&
      count(stage) === count(slowest) &&
      stage.time.working >= slowest.time.working * NEARLY_AS_SLOW,
  );
  if (rivals.length === 0) return undefined;
  if (rivals.length > 1) return msg`, but ${rivals.length} other stages are about as slow`;
  return msg`, but ${stackNoun(trace, flow, rivals[0].stack)} is about as slow`;
}

/** Stages with no queue between them work one after the other, so even the slowest of them is often idle. */
function tellTurns(slowest: StageProfile, stages: StageProfile[], blame: Float64Array): string {
  const others = stages.filter(({ stack }) => stack !== slowest.stack && blame[stack] > blame[slowest.stack] / 4);
  const isOftenIdle = slowest.time.working < slowest.life * 0.6;
  return isOftenIdle && others.length > 0 ? `, and takes turns with ${formatCount(others.length, "other stage")}` : "";
}

function fillsCache({ nodes }: Trace, { cards, stacks }: Flow, stack: StackId): boolean {
  return isOneOf(nodes[cards[stacks[stack].cards[0]].node].api, ["cache.add", "cache.addAll"]);
}

function roleOf({ cards, stacks }: Flow, stack: StackId): CardRole {
  return cards[stacks[stack].cards[0]].role;
}

function callerOf({ cards, stacks }: Flow, stack: StackId): StackId | undefined {
  return cards[cards[stacks[stack].cards[0]].caller]?.stack;
}
