// A loop or a sink may keep its result in a variable, and only print it. No stream then shows what went wrong.
import { groupBy } from "../../model/collections";
import { msg, sentences } from "../../model/message";
import { countBelow } from "../../trace/event-index";
import { EventType } from "../../trace/events";
import { consoleLines, type ConsoleLine } from "../../trace/read";
import type { Scenario } from "../../trace/scenario";
import type { Site } from "../../trace/types";
import type { Moment } from "../findings/finding";
import { compareTexts, isBinary } from "./comparison";
import type { ExaminedRun } from "./examined-run";
import { readable, type StreamContent } from "./streams";
import { adviceOnChunks, DEPENDS_ON_CHUNKS, quoteDifference } from "./tell-difference";
import type { Symptom } from "./types";

/** A print that has this many letters from the start of a chunk is taken to show that chunk. */
const PREVIEWED = 6;

/**
 * A line that the plain run prints, and whose words the other run does not print from the same place. A program may
 * print anything about its chunks, so only lost words count, and only those from a body or in a result at the end.
 */
export function findLostWords(
  plain: ExaminedRun,
  stressed: ExaminedRun,
  scenario: Scenario,
  quotes: boolean,
): Symptom | undefined {
  const [before, after] = [plain, stressed].map(printsByPlace);
  const isLost = lossTest(plain, stressed);
  for (const [place, lines] of before) {
    const given = after.get(place) ?? [];
    const letters = lettersOf(textOf(given));
    const lost =
      given.length === 0 || textOf(lines) === textOf(given) ? -1 : lines.findIndex((line) => isLost(line, letters));
    if (lost === -1) continue;

    const comparison = compareTexts(msg`The console`, textOf(lines), textOf(given));
    const { event } = given[Math.min(lost, given.length - 1)];
    const effect = stressed.evidence.moment(event);
    const work = firstWorkOnChunk(stressed);
    const what = (quotes && quoteDifference(comparison, lines.length > 1)) || "something else";
    return {
      ...DEPENDS_ON_CHUNKS,
      title: msg`What is printed depends on where the chunks end`,
      message: sentences(msg`this line prints ${what}`),
      fix: adviceOnChunks(scenario),
      effect,
      ...(work && work.site.line !== effect.site.line && { cause: work }),
      nodes: [],
      fault: { family: "output", lines: [effect.site.line] },
      comparison,
    };
  }
  return undefined;
}

function printsByPlace({ trace, evidence }: ExaminedRun): Map<string, ConsoleLine[]> {
  const placeOf = ({ line, column }: Site): string => `${line}:${column}`;
  const own = consoleLines(trace).filter(({ event }) => evidence.site(event).line > 0);
  return groupBy(own, ({ event }) => placeOf(evidence.site(event)));
}

/** Returns what tells whether a line of the plain run has words that are not among the letters printed in its place. */
function lossTest(plain: ExaminedRun, stressed: ExaminedRun): (line: ConsoleLine, given: string) => boolean {
  const { evidence, streams, trace } = plain;
  const isBody = ({ producer }: StreamContent): boolean =>
    evidence.info(producer).kind === "source" && !evidence.info(producer).userDriven;
  const bodies = [...streams.values()].flat().filter(isBody);
  // How much a program has when it leaves is up to the network.
  if (!bodies.every(({ isWhole }) => isWhole)) return () => false;
  const texts = bodies.filter((body) => !isBinary(body));
  const inBodies = new Set(texts.flatMap(({ form, start }) => wordsOf(readable(form, start))));
  const inProgram = new Set(wordsOf(trace.sources[0].text));
  const chunks = texts
    .flatMap(({ form, entries }) => entries.map(({ start }) => lettersOf(readable(form, start))))
    .filter(Boolean);
  const hasJoins = stressed.survey.bodies.some(({ edits }) => edits.join.length > 0);
  const end = Math.max(...[EventType.ReadEnd, EventType.Close].map((type) => evidence.all(type).at(-1)?.index ?? 0));
  const [allBefore, allAfter] = [plain, stressed].map((run) => lettersOf(textOf(consoleLines(run.trace))));
  const isRarer = (word: string): boolean => allAfter.split(word).length < allBefore.split(word).length;

  return ({ text, event }, given) => {
    const [letters, isResult] = [lettersOf(text), event > end];
    // With fewer chunks there is less to say about them.
    if (hasJoins && !isResult) return false;
    const mayBePreview = hasJoins || !isResult || letters.startsWith(given);
    if (chunks.some((chunk) => letters.includes(mayBePreview ? chunk.slice(0, PREVIEWED) : chunk))) return false;
    const words = wordsOf(text).filter((word) => inBodies.has(word) || (isResult && inProgram.has(word)));
    return !isSubsequence(words.join(""), given) && words.some(isRarer);
  };
}

/** The first search, such as replace() or split(), after the program has got a chunk; or else where it gets that chunk. */
function firstWorkOnChunk({ evidence, survey, trace }: ExaminedRun): Moment | undefined {
  const { type, other } = trace.events;
  const taken = type.findIndex(
    (one, index) =>
      (one === EventType.Deliver || one === EventType.Process) && evidence.info(other[index]).userDriven === true,
  );
  if (taken === -1) return undefined;
  const { positions, sites } = survey.searches;
  const next = countBelow(positions, taken + 1);
  return trace.sites[sites[next]] ? evidence.moment(positions[next] - 1, sites[next]) : evidence.cause(taken);
}

function textOf(lines: ConsoleLine[]): string {
  return lines.map(({ text }) => text).join("\n");
}

function wordsOf(text: string): string[] {
  return unescaped(text).match(/\p{L}{3,}/gu) ?? [];
}

function lettersOf(text: string): string {
  return unescaped(text).replace(/\P{L}/gu, "");
}

/** The console writes a line break in a quoted string as `\n`, whose letter is not the text's. */
function unescaped(text: string): string {
  return text.toLowerCase().replace(/\\[nrt]/g, " ");
}

function isSubsequence(part: string, whole: string): boolean {
  let from = 0;
  return Array.from(part).every((letter) => (from = whole.indexOf(letter, from) + 1) > 0);
}
