import { lineState } from "../../model/flow";
import { trafficOf, type Direction } from "../../model/flow/traffic";
import type { Activity, Amount, Card, Flow, LineId, Phase } from "../../model/flow/types";
import { isOneOf, TRANSFER_CALLS } from "../../trace/apis";
import { chunkAt, ChunkKind } from "../../trace/chunks";
import { describeError, detailAt } from "../../trace/details";
import { formatBytes, formatCount, formatNumber, formatTime } from "../../trace/format";
import type { Replay } from "../../trace/replay";
import { NEVER } from "../../trace/state";
import type { Position } from "../../trace/types";
import type { Title } from "../draw/node-view";
import { contentsOf } from "../draw/tokens";
import type { Pace } from "../types";
import { ENDINGS, phrase, type Phrase } from "../words/status";
import type { StackState } from "./stack-state";

const NOTHING = phrase("plain", "");

const ACTIVITY_WORDS: Record<Activity, Phrase> = {
  working: phrase("busy", "working"),
  held: phrase("pressure", "held back"),
  waiting: phrase("plain", "waiting for input", "waiting"),
};

const TALLY_WORDS: { phase: Phase; word: string; sign: string }[] = [
  { phase: "failed", word: "failed", sign: "✕" },
  { phase: "cancelled", word: "cancelled", sign: "⊘" },
  { phase: "done", word: "done", sign: "✓" },
  { phase: "open", word: "open", sign: "open" },
  { phase: "unborn", word: "to come", sign: "to come" },
];

const KIND_WORDS = { bytes: "bytes", text: "text", value: "values" };

const decoder = new TextDecoder();

export function cardTitle({ stacks }: Flow, { stack, isNamed }: Card): Title {
  const { name } = stacks[stack];
  return { name, text: name, font: isNamed ? "variable" : "title" };
}

/** What a card is, with its other names and its line where there is room. `isWhole` asks for that of its whole stack. */
export function subtitleOf(replay: Replay, flow: Flow, card: Card, isWhole: boolean): Phrase {
  const { sites, nodes } = replay.trace;
  const { codec, api } = nodes[card.node];
  const given = isWhole ? flow.stacks[card.stack].subtitle : card.subtitle;
  const saysLittle = card.role === "transform" && !(card.isNamed && codec) && !isOneOf(api, TRANSFER_CALLS);
  const what = (saysLittle && changeMadeBy(replay, flow, card)) || given;
  // A name leads to its line, but a loop, a call or one of several namesakes has to be found by it.
  const isNumbered = flow.stacks[card.stack].name !== card.name;
  const needsLine = card.site !== 0 && (!card.isNamed || isNumbered || !what || card.role === "consumer");
  const line = needsLine ? `line ${sites[card.site].line}` : "";
  const joined = (...parts: string[]): string => parts.filter(Boolean).join(" · ");
  const aliases = card.aliases.slice(0, 2).join(", ");
  return phrase("plain", joined(aliases, what, line), (isNumbered && line) || joined(aliases, what) || line);
}

/** "bytes → text" for a decoder. */
function changeMadeBy({ trace }: Replay, flow: Flow, card: Card): string {
  const [taken, given] = (["in", "out"] as Direction[]).map((direction) => {
    const [first] = trafficOf(trace, flow, direction).eventsOf(card.id);
    return first === undefined
      ? undefined
      : KIND_WORDS[contentsOf(trace.chunks.kind[trace.events.chunk[first]] as ChunkKind).content];
  });
  return taken && given ? `${taken} → ${given}` : "";
}

export function statusOf(replay: Replay, flow: Flow, state: StackState, position: Position, pace?: Pace): Phrase {
  const { card, phase, activity, tally } = state;
  if (phase === "unborn") return phrase("plain", "not made yet");
  if (state.isWhole && tally) return tallyOf(tally);
  if (card.role === "cache") return cacheStatus(replay, flow, card, position);
  if (card.role === "message") return phrase("plain", "no body");
  const error = phase === "failed" && detailAt(replay.trace, card.reason, "error");
  if (error && describeError(error) !== "undefined")
    return phrase("bad", `✕ ${describeError(error)}`, `✕ ${error.name || describeError(error)}`);
  if (phase !== "open") return ENDINGS[phase] ?? NOTHING;
  const isUploading = card.role === "fetch" && card.linesIn.some((id) => isCarrying(replay, flow, id, position));
  if (isUploading) return phrase("busy", "sending");
  if (state.disturbed === false && !state.locked) {
    if (replay.state(card.stream).disturbedAt !== NEVER) return phrase("plain", "not read yet");
    return phrase(state.queued > 0 ? "pressure" : "plain", "nobody reads it", "not read");
  }
  if (card.role === "fetch" && activity === "working")
    return state.chunksOut + state.queued > 0
      ? phrase("busy", "receiving")
      : phrase("busy", "waiting for the server", "waiting");
  if (pace?.perChunk && activity === "working")
    return phrase("busy", `${formatTime(pace.perChunk)} a chunk`, "working");
  const last =
    card.role === "consumer" &&
    activity === "waiting" &&
    state.lastChunk !== 0 &&
    chunkAt(replay.trace, state.lastChunk);
  if (last && last.kind === ChunkKind.Text && last.preview.length > 0)
    return phrase("busy", `“${decoder.decode(last.preview).trim()}”`);
  return activity ? ACTIVITY_WORDS[activity] : NOTHING;
}

function isCarrying(replay: Replay, flow: Flow, line: LineId, position: Position): boolean {
  return flow.lines[line].kind !== "call" && ["open", "held"].includes(lineState(replay, flow, line, position));
}

/** "6 done · 3 open", the gravest first. */
function tallyOf(tally: Record<Phase, number>): Phrase {
  const present = TALLY_WORDS.filter(({ phase }) => tally[phase] > 0);
  const made = present.filter(({ phase }) => phase !== "unborn");
  const worded = (parts: typeof present, form: "word" | "sign"): string =>
    parts.map((part) => `${formatNumber(tally[part.phase])} ${part[form]}`).join(" · ");
  const wordings = [
    worded(present, "word"),
    worded(made, "word"),
    worded(made, "sign"),
    worded(made.slice(0, 1), "sign"),
  ];
  return phrase(tally.failed > 0 ? "bad" : tally.done > 0 ? "good" : "plain", ...wordings);
}

function cacheStatus(replay: Replay, flow: Flow, cache: Card, position: Position): Phrase {
  const entries = formatCount(replay.state(cache.node, position).entries, "entry", "entries");
  const writing = cache.linesIn.filter((id) => isCarrying(replay, flow, id, position)).length;
  return writing > 0
    ? phrase("busy", `${entries} · ${formatNumber(writing)} writing`, entries)
    : phrase("plain", entries);
}

/** What has passed through a card or, if its queue is longer than `drawn` chunks, how long that is. */
export function amountOf(state: StackState, drawn: number): Phrase {
  const { taken, given, queued, queuedBytes, tally, phase } = state;
  if (phase === "unborn") return NOTHING;
  if (queued > drawn) {
    const amount = queuedBytes >= 1000 ? formatBytes(queuedBytes) : formatNumber(queued);
    return phrase("pressure", `${amount} queued`, amount);
  }
  if (tally && !state.isWhole) return tallyOf(tally);
  if (taken.chunks === 0 || given.chunks === 0 || state.card.role === "fetch") {
    const amount = given.chunks > 0 ? given : taken;
    return amount.chunks === 0 ? NOTHING : phrase("plain", sizeOf(amount), formatNumber(amount.chunks));
  }
  const counts = `${formatNumber(taken.chunks)} → ${formatNumber(given.chunks)}`;
  if (taken.bytes === 0 || given.bytes === 0)
    return phrase("plain", `${counts} chunks`, counts, formatNumber(given.chunks));
  const [before, after] = [formatBytes(taken.bytes), formatBytes(given.bytes)];
  return phrase("plain", before === after ? `${after} passed` : `${before} → ${after}`, after);
}

function sizeOf({ chunks, bytes }: Amount): string {
  return bytes > 0 ? formatBytes(bytes) : formatCount(chunks, "chunk");
}
