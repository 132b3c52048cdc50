import { msg, type Message } from "../../model/message";
import { consoleLines } from "../../trace/read";
import type { RunEnd } from "../../trace/types";
import type { Difference } from "./differences";
import type { ExaminedRun } from "./examined-run";
import { readable, type StreamContent } from "./streams";
import type { Comparison } from "./types";

const SHOWN_BEFORE = 80;
const SHOWN_AFTER = 240;

const ENDINGS: Record<RunEnd["kind"], string> = {
  finished: "",
  stalled: "(waits for ever)",
  error: "(ends with an uncaught error)",
  limit: "(meets a limit)",
};

/** What the two runs print, from the word at which they part. */
export function compareConsoles(plain: ExaminedRun, stressed: ExaminedRun): Comparison {
  return compareTexts(msg`The console`, printedBy(plain), printedBy(stressed));
}

export function compareTexts(subject: Message, before: string, after: string): Comparison {
  const agreed = before === after ? before.length : commonStart(before, after);
  const start = before === after ? agreed : before.slice(0, agreed).search(/\S*$/);
  return around(subject, before, after, start);
}

/** Whether the consoles differ by more than numbers and repeats, as those of a program that prints its progress do. */
export function printsOtherWords(plain: ExaminedRun, stressed: ExaminedRun): boolean {
  return wordsIn(printedBy(plain)) !== wordsIn(printedBy(stressed));
}

/** The distinct words of a text, in a form that can be compared. */
export function wordsIn(text: string): string {
  return [...new Set(text.match(/\p{L}+/gu))].sort().join();
}

export function compareContents({ plain, stressed, ...difference }: Difference, subject: Message): Comparison {
  // Where only the start of one was kept, it must not seem to end there.
  const kept = Math.min(
    ...[plain, stressed].map(({ start, length }) => (start.length < length ? start.length : Infinity)),
  );
  const [before, after] = [plain, stressed].map((content) =>
    difference.in === "messages"
      ? asLines(content)
      : asText({ ...content, start: content.start.slice(0, kept) }, isBinary(plain)),
  );
  return around(subject, before, after, commonStart(before, after));
}

export function isBinary({ form, start }: StreamContent): boolean {
  return form === "bytes" && /[^\t\n\r -\ufffc]/.test(readable(form, start.slice(0, 512)).slice(0, -1));
}

export function commonStart(one: string, other: string): number {
  let length = 0;
  while (length < one.length && one[length] === other[length]) length++;
  return length;
}

function printedBy({ trace }: ExaminedRun): string {
  return [...consoleLines(trace).map(({ text }) => text), ENDINGS[trace.end.kind]].join("\n").trimEnd();
}

function asLines({ entries }: StreamContent): string {
  return entries.map(({ start }) => start).join("\n");
}

function asText({ form, start }: StreamContent, inHex: boolean): string {
  if (!inHex) return readable(form, start);
  return Array.from(start, (byte) => `${byte.charCodeAt(0).toString(16).padStart(2, "0")} `).join("");
}

function around(subject: Message, plain: string, stressed: string, place: number): Comparison {
  const rest = (text: string): string =>
    text.slice(place, place + SHOWN_AFTER) + (text.length > place + SHOWN_AFTER ? "…" : "");
  const shared = (place > SHOWN_BEFORE ? "…" : "") + plain.slice(Math.max(0, place - SHOWN_BEFORE), place);
  return { subject, shared, plain: rest(plain), stressed: rest(stressed) };
}
