import { code, msg, sentences, type Message } from "../../model/message";
import { countBelow } from "../../trace/event-index";
import { EventType } from "../../trace/events";
import { formatCount } from "../../trace/format";
import type { Scenario } from "../../trace/scenario";
import { NEVER } from "../../trace/state";
import type { Moment } from "../findings/finding";
import { LINKS } from "../findings/links";
import { commonStart, compareContents, isBinary } from "./comparison";
import type { Difference } from "./differences";
import type { ExaminedRun } from "./examined-run";
import type { Comparison, Symptom } from "./types";

const QUOTED_BEFORE = 14;
const QUOTED_AFTER = 32;
/** Two texts agree again once they share this many characters. */
const AGREEING = 6;

export const DEPENDS_ON_CHUNKS = { kind: "depends-on-chunks", severity: "warning", link: LINKS.streams } as const;

export const ADVICE_TO_BUFFER = sentences(
  "A chunk can end anywhere",
  "Add each chunk to a buffer, take out all that is complete, and keep the rest for the next chunk",
);
const ADVICE_FOR_VIEWS = sentences(
  msg`Use the chunk itself, or give its ${code("byteOffset")} and ${code("byteLength")} along with its ${code("buffer")}`,
);

export function adviceOnChunks({ name }: Scenario): Message {
  return name === "views" ? ADVICE_FOR_VIEWS : ADVICE_TO_BUFFER;
}

const UNITS = { bytes: "byte", text: "character", values: "value" };

export function tellDifference(difference: Difference, run: ExaminedRun, scenario: Scenario, quotes: boolean): Symptom {
  const { evidence } = run;
  const { stream, producer, entries } = difference.stressed;
  const { kind } = evidence.info(producer);
  const stage = kind === "transform" || kind === "writer" ? producer : stream;
  const isUpload = stage === stream && evidence.info(stream).api === "fetch";
  const name = isUpload ? msg`the upload${evidence.words.on(evidence.created(stream))}` : evidence.words.name(stage);
  const comparison = compareContents(difference, msg`The output of ${name}`);
  // The stage's last word is where its output goes missing, and a close is only where that shows.
  const isEntry = entries.some(({ event }) => event === difference.event);
  const usualSite = evidence.trace.events.site[entries[0]?.event ?? NEVER] || evidence.info(producer).site;
  const effect = evidence.moment(difference.event, isEntry ? evidence.trace.events.site[difference.event] : usualSite);
  const cause = causeOf(difference, run);
  return {
    ...DEPENDS_ON_CHUNKS,
    title: msg`The output of ${name} depends on where the chunks end`,
    message: sentences(
      msg`${name} ${kind === "writer" ? "writes" : "gives"} ${whatDiffers(difference, comparison, quotes)}`,
    ),
    fix: adviceOnChunks(scenario),
    effect,
    ...(cause && cause.site.line !== effect.site.line && { cause }),
    nodes: [stage],
    fault: { family: "output", lines: [evidence.trace.sites[evidence.info(producer).site].line] },
    comparison,
  };
}

function whatDiffers(difference: Difference, comparison: Comparison, quotes: boolean): Message {
  const { plain, stressed } = difference;
  const isByChunk = difference.in === "messages" || plain.form === "values";
  const quoted = quotes && !isBinary(plain) && quoteDifference(comparison, isByChunk);
  if (quoted) return quoted;
  if (plain.blanks !== stressed.blanks && difference.in === "messages")
    return msg`${formatCount(stressed.blanks, "empty chunk")} instead of ${plain.blanks}`;
  const amount = ({ form, length, entries }: typeof plain): [number, string] =>
    isByChunk ? [entries.length, "chunk"] : [length, UNITS[form]];
  const [[given, unit], [usual]] = [amount(stressed), amount(plain)];
  if (given !== usual) return msg`${formatCount(given, unit)} instead of ${usual}`;
  return plain.form === "values"
    ? msg`other values`
    : msg`other ${unit}s, from number ${commonStart(plain.start, stressed.start) + 1} on`;
}

/** "`this` instead of `that`", if both have something to quote. */
export function quoteDifference(comparison: Comparison, byLine: boolean): Message | undefined {
  if (!comparison.plain || !comparison.stressed) return undefined;
  const [given, usual] = (byLine ? quoteLines(comparison) : quoteWords(comparison)).map(shown);
  return given !== usual && given && usual ? msg`${code(given)} instead of ${code(usual)}` : undefined;
}

/** The two lines that differ. */
function quoteLines({ shared, stressed, plain }: Comparison): string[] {
  const before = shared.slice(shared.lastIndexOf("\n") + 1);
  const start = before.length > QUOTED_BEFORE * 2 ? `…${before.slice(-QUOTED_BEFORE * 2)}` : before;
  return [stressed, plain].map((rest) => start + cutShort(rest.split("\n")[0]));
}

/** From the start of the word in which two texts part, to a little after the place where they agree again. */
function quoteWords({ shared, stressed, plain }: Comparison): string[] {
  const [before = ""] = /\S*$/.exec(shared.slice(-QUOTED_BEFORE)) ?? [];
  for (let skipped = 1; skipped <= 2 * QUOTED_AFTER; skipped++) {
    for (let given = Math.max(0, skipped - QUOTED_AFTER); given <= Math.min(skipped, QUOTED_AFTER); given++) {
      const next = stressed.slice(given, given + AGREEING);
      if (next !== plain.slice(skipped - given, skipped - given + AGREEING)) continue;
      // Where one of them has nothing, the quote needs something that follows.
      const rest = stressed.slice(given, given + commonStart(stressed.slice(given), plain.slice(skipped - given)));
      const after = given === 0 || given === skipped ? (/^\s*\S{0,12}/.exec(rest)?.[0] ?? "") : "";
      return [before + stressed.slice(0, given) + after, before + plain.slice(0, skipped - given) + after];
    }
  }
  return [stressed, plain].map((rest) => before + cutShort(rest));
}

function cutShort(text: string): string {
  return text.length > QUOTED_AFTER ? `${text.slice(0, QUOTED_AFTER)}…` : text;
}

function shown(quote: string): string {
  return quote.toWellFormed().replaceAll("\n", "\\n").replaceAll("\r", "\\r");
}

/** The first search, such as replace() or split(), that the stage made in the chunk; or else where it got that chunk. */
function causeOf({ stressed, inputs, event }: Difference, { evidence, survey }: ExaminedRun): Moment | undefined {
  const input = inputs[0]?.stressed.stream ?? 0;
  const taken = input ? evidence.last(input, [EventType.Process, EventType.Deliver], event) : NEVER;
  if (taken === NEVER) return undefined;
  const { positions, sites } = survey.searches;
  const next = countBelow(positions, taken + 1);
  if (positions[next] <= event && evidence.trace.sites[sites[next]])
    return evidence.moment(positions[next] - 1, sites[next]);
  const called = evidence.last(stressed.producer, [EventType.Call], event);
  return evidence.cause(called > taken ? called : taken);
}
