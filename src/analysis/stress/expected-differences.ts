// Some output rightly changes with the cutting: it is about the chunks, or about time, and not about what they hold.
import { CACHE_CALLS, isOneOf } from "../../trace/apis";
import { isBinary, wordsIn } from "./comparison";
import type { Difference } from "./differences";
import type { ExaminedRun } from "./examined-run";
import { entryAt, fingerprint, pairStreams, readable, type StreamContent, type StreamPair } from "./streams";

const NUMBER = /\d+(?:\.\d+)?/g;
/** A stage that answers each chunk may add something at its start and at its end. */
const MOST_EXTRAS = 2;

type Test = (difference: Difference, plain: ExaminedRun, stressed: ExaminedRun) => boolean;

const TESTS: Test[] = [
  isNotThePrograms,
  reportsEachChunk,
  wrapsEachChunk,
  countsChunksOrTime,
  isInterleavedOtherwise,
  wasLeftEarly,
];

export function isExpected(difference: Difference, plain: ExaminedRun, stressed: ExaminedRun): boolean {
  return TESTS.some((test) => test(difference, plain, stressed));
}

/** A compressor is judged by what went in, and a server or a cache may answer another request in another way. */
function isNotThePrograms({ stressed: { producer } }: Difference, _: ExaminedRun, { evidence }: ExaminedRun): boolean {
  const { kind, api, userDriven } = evidence.info(producer);
  return (
    (kind !== "source" && !userDriven) ||
    evidence.isDownload(producer) ||
    isOneOf(api, [...CACHE_CALLS, "caches.match"])
  );
}

/**
 * Progress: at most one message for each chunk, in the same words but for the numbers, and ending on the same total or
 * on the size of the last chunk.
 */
function reportsEachChunk(difference: Difference, ...runs: [ExaminedRun, ExaminedRun]): boolean {
  const { plain, stressed } = difference;
  if (plain.entries.length === 0 || stressed.entries.length === 0 || isBinary(plain)) return false;
  const words = ({ entries }: StreamContent): string => wordsIn(entries.map(({ start }) => start).join());
  if (words(plain) !== words(stressed)) return false;
  const follows = (output: StreamContent, input: StreamContent): boolean =>
    output.entries.length <= input.entries.length + MOST_EXTRAS;
  const lastOf = ({ entries }: StreamContent): string => entries[entries.length - 1].start;
  const endsOnSize = (output: StreamContent, input: StreamContent): boolean =>
    lastOf(output)
      .match(NUMBER)
      ?.includes(String(input.entries.at(-1)?.length)) ?? false;
  return likelyInputs(difference, ...runs).some((input) => {
    const isCopy = input.plain.start.includes(plain.entries[0].start.trim()) && plain.length > input.plain.length / 2;
    const endsAlike =
      lastOf(plain) === lastOf(stressed) || (endsOnSize(plain, input.plain) && endsOnSize(stressed, input.stressed));
    return !isCopy && endsAlike && follows(plain, input.plain) && follows(stressed, input.stressed);
  });
}

/** Each chunk goes on whole inside an object or as a JSON string, for whoever gets them to join. */
function wrapsEachChunk(difference: Difference, ...runs: [ExaminedRun, ExaminedRun]): boolean {
  const wraps = (output: StreamContent, input: StreamContent): boolean => {
    const text = readable(output.form, output.start);
    let from = 0;
    const isQuoted = ({ start }: StreamContent["entries"][number]): boolean =>
      (from = text.indexOf(JSON.stringify(readable(input.form, start)), from)) !== -1;
    const holdsBytes = output.form === "values" && input.form === "bytes" && /Uint8Array|Blob/.test(text);
    return holdsBytes
      ? Math.abs(output.entries.length - input.entries.length) <= MOST_EXTRAS
      : input.entries.every(isQuoted);
  };
  return likelyInputs(difference, ...runs).some(
    (input) => wraps(difference.plain, input.plain) && wraps(difference.stressed, input.stressed),
  );
}

/** Only numbers differ, and they come at another time or count the chunks. */
function countsChunksOrTime(difference: Difference, plainRun: ExaminedRun, stressedRun: ExaminedRun): boolean {
  const { plain, stressed, agreed } = difference;
  if (plain.start === stressed.start || plain.start.replace(NUMBER, "0") !== stressed.start.replace(NUMBER, "0"))
    return false;
  const timeIn = ({ trace }: ExaminedRun, content: StreamContent): number =>
    trace.events.time[entryAt(content, agreed)?.event ?? 0];
  if (timeIn(plainRun, plain) !== timeIn(stressedRun, stressed)) return true;
  const [before, after] = [plain, stressed].map(({ start }) => start.match(NUMBER) ?? []);
  const counts = new Set(
    likelyInputs(difference, plainRun, stressedRun).map(
      (input) => `${input.plain.entries.length} ${input.stressed.entries.length}`,
    ),
  );
  return before.every((number, index) => number === after[index] || counts.has(`${number} ${after[index]}`));
}

/** The same messages from several bodies, in another order. Nothing promises which of two connections is heard first. */
function isInterleavedOtherwise({ plain, stressed }: Difference, _: ExaminedRun, { survey }: ExaminedRun): boolean {
  const messages = ({ entries }: StreamContent): string => entries.map(fingerprint).sort().join();
  return survey.bodies.length > 1 && messages(plain) === messages(stressed);
}

/** The program stops reading part-way in the plain run too, and how much it has by then is up to the network. */
function wasLeftEarly(difference: Difference, plain: ExaminedRun): boolean {
  const { evidence } = plain;
  const isUnfinished = ({ producer, isWhole }: StreamContent): boolean => evidence.isDownload(producer) && !isWhole;
  const leavesEarly = [...plain.streams.values()].flat().some(isUnfinished);
  return leavesEarly && (difference.in === "length" || evidence.facts("aborted").length > 0);
}

/** A stage's inputs or, where those are not known, every stream that was cut otherwise. */
function likelyInputs({ inputs, stressed: own }: Difference, plain: ExaminedRun, stressed: ExaminedRun): StreamPair[] {
  if (inputs.length > 0) return inputs;
  return pairStreams(plain.streams, stressed.streams).filter(
    (pair) =>
      pair.stressed !== own &&
      fingerprint(pair.plain) === fingerprint(pair.stressed) &&
      pair.plain.entries.length !== pair.stressed.entries.length,
  );
}

/**
 * Whether a stage cuts its input at delimiters and drops them, as one that gives lines does. Its chunks are then
 * messages, so it matters where they end.
 */
export function splitsIntoMessages({ plain, stressed }: StreamPair, inputs: StreamPair[]): boolean {
  const [input] = inputs;
  if (inputs.length !== 1 || plain.entries.length < 2) return false;
  if (plain.entries.length <= input.plain.entries.length && stressed.entries.length <= input.stressed.entries.length)
    return false;
  const text = readable(input.plain.form, input.plain.start);
  let end = 0;
  return plain.entries.every(({ start: message }, index) => {
    const start = text.indexOf(message, end);
    const isDelimited = start !== -1 && (index === 0 || /^[^\p{L}\p{N}]+$/u.test(text.slice(end, start)));
    end = start + message.length;
    return isDelimited;
  });
}
