// When only the cutting changed, each stream has to carry what it did in the plain run.
import { NEVER } from "../../trace/state";
import type { NodeId } from "../../trace/types";
import { feedersOf } from "../findings/relays";
import { isExpected, splitsIntoMessages } from "./expected-differences";
import type { ExaminedRun } from "./examined-run";
import { entryAt, fingerprint, pairStreams, type StreamContent, type StreamPair } from "./streams";

/** A stream whose content is not what it was in the plain run. */
export interface Difference extends StreamPair {
  /** How much the two contents have in common at their start, as far as they were kept. */
  agreed: number;
  /** "content" differs somewhere, "length" only by ending sooner or later, and "messages" only in where its chunks end. */
  in: "content" | "length" | "messages";
  /** The event of the stressed run at which it goes wrong. */
  event: number;
  /** The streams that its producer takes chunks from. Empty if the program fills it from no stream that is known. */
  inputs: StreamPair[];
}

/** The stages whose input agrees and whose output does not, where that reaches the end of a pipeline. */
export function blamedDifferences(plain: ExaminedRun, stressed: ExaminedRun): Difference[] {
  const pairs = pairStreams(plain.streams, stressed.streams);
  const pairOf = new Map(pairs.map((pair) => [pair.stressed.stream, pair]));
  const inputsOf = (content: StreamContent): StreamPair[] =>
    inputStreams(stressed, content.producer).flatMap((stream) => pairOf.get(stream) ?? []);
  const differences = pairs
    .flatMap((pair) => differenceOf(stressed, pair, () => inputsOf(pair.stressed)) ?? [])
    .sort((a, b) => a.event - b.event);
  if (differences.length === 0) return [];

  const passedOn = new Set(pairs.flatMap((pair) => inputStreams(stressed, pair.stressed.producer)));
  const arriving = differences.filter(
    ({ stressed: { stream } }) => !passedOn.has(stream) && isConsumed(stressed, stream),
  );

  // A difference cannot show in a stream before it has shown in the one that it comes from.
  const rootOf = new Map<NodeId, Difference>();
  for (const difference of differences) {
    const { stressed: content, inputs } = difference;
    const isHandMade = inputs.length === 0 && !stressed.evidence.isDownload(content.producer);
    // What the program makes by hand may come of anything that it has read.
    const upstream = isHandMade ? arriving.slice(0, 1) : inputs;
    rootOf.set(content.stream, upstream.map((input) => rootOf.get(input.stressed.stream)).find(Boolean) ?? difference);
  }

  const roots = new Set(arriving.flatMap(({ stressed: { stream } }) => rootOf.get(stream) ?? []));
  const torn = differences.filter((one) => one.in === "messages" && rootOf.get(one.stressed.stream) === one);
  return [...new Set([...roots, ...torn])].filter((root) => !isExpected(root, plain, stressed));
}

/** The streams that a producer takes its chunks from. */
function inputStreams({ evidence }: ExaminedRun, producer: NodeId): NodeId[] {
  const { kind } = evidence.info(producer);
  const takers = kind === "source" || kind === "writer" ? feedersOf(evidence, producer) : [producer];
  return takers.map((taker) => evidence.inputOf(taker)).filter((stream) => stream !== 0);
}

function isConsumed({ evidence }: ExaminedRun, stream: NodeId): boolean {
  return evidence.info(stream).kind === "writable" || evidence.replay.state(stream).disturbedAt !== NEVER;
}

function differenceOf(run: ExaminedRun, pair: StreamPair, findInputs: () => StreamPair[]): Difference | undefined {
  const { plain, stressed } = pair;
  if (fingerprint(plain) === fingerprint(stressed)) {
    const agreed = firstOtherEnd(pair) ?? (plain.blanks === stressed.blanks ? undefined : 1);
    if (agreed === undefined || stressed.form !== "text" || !run.evidence.info(stressed.producer).userDriven)
      return undefined;
    const inputs = findInputs();
    return splitsIntoMessages(pair, inputs)
      ? { ...pair, agreed, in: "messages", event: eventAt(run, stressed, agreed - 1), inputs }
      : undefined;
  }
  const kept = Math.min(plain.start.length, stressed.start.length);
  let agreed = 0;
  while (agreed < kept && plain.start[agreed] === stressed.start[agreed]) agreed++;
  const shorter = plain.length < stressed.length ? plain : stressed;
  const mayBeCutShort = agreed === kept && plain.length !== stressed.length;
  // A stream that was cancelled, or that failed, stops wherever it happens to be.
  if (mayBeCutShort && !shorter.isWhole) return undefined;
  const where = mayBeCutShort && agreed === shorter.length ? "length" : "content";
  // Where the place is not known, the stream's last chunk is sure to come after it.
  const offset = agreed === kept && where === "content" ? stressed.length - 1 : agreed;
  return { ...pair, agreed, in: where, event: eventAt(run, stressed, offset), inputs: findInputs() };
}

/** Where a chunk first ends in only one of two streams that hold the same. */
function firstOtherEnd({ plain, stressed }: StreamPair): number | undefined {
  let offset = 0;
  for (const [index, { length }] of stressed.entries.entries()) {
    const usual = plain.entries[index].length;
    if (length !== usual) return offset + Math.min(length, usual);
    offset += length;
  }
  return undefined;
}

/** The event that put this offset into a stream, or else the one that ended the stream. */
function eventAt({ evidence }: ExaminedRun, content: StreamContent, offset: number): number {
  const { stream } = content;
  const entry = entryAt(content, offset);
  const { closeRequestedAt, endedAt } = evidence.replay.state(stream);
  return entry?.event ?? (closeRequestedAt !== NEVER ? closeRequestedAt : Math.max(endedAt, evidence.created(stream)));
}
