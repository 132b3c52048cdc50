import { groupBy } from "../../model/collections";
import { ChunkKind } from "../../trace/chunks";
import { EventType } from "../../trace/events";
import { NEVER } from "../../trace/state";
import { extendDigest, type ChunkContent, type Survey } from "../../trace/survey";
import type { ChunkId, NodeId } from "../../trace/types";
import type { Evidence } from "../findings/evidence";

/** A chunk as it entered a stream. */
export interface Entry extends ChunkContent {
  event: number;
}

/** All that entered one stream in one run. */
export interface StreamContent {
  stream: NodeId;
  /** The source, writer, transform, tee or pipe that filled it. */
  producer: NodeId;
  form: "bytes" | "text" | "values";
  entries: Entry[];
  /** How many chunks were empty. Those have no entry. */
  blanks: number;
  digest: number;
  length: number;
  /** Its joined content, as far as that was kept. */
  start: string;
  /** True if it was closed from upstream, so that nothing is missing because its reader left or something failed. */
  isWhole: boolean;
}

/** One stream of the program, in the plain run and in a run under a scenario. */
export interface StreamPair {
  plain: StreamContent;
  stressed: StreamContent;
}

const NOTHING: ChunkContent = { digest: 0, length: 0, start: "" };
const FORMS = {
  [ChunkKind.Bytes]: "bytes",
  [ChunkKind.Buffer]: "bytes",
  [ChunkKind.Text]: "text",
  [ChunkKind.Value]: "values",
} as const;

/** The streams of a run, grouped by the place in the program that made them. */
export function streamContents(evidence: Evidence, survey: Survey): Map<string, StreamContent[]> {
  const streams = [...evidence.nodesOfKind("readable"), ...evidence.nodesOfKind("writable")];
  const contents = streams.map((stream) => contentOf(evidence, survey, stream));
  return groupBy(contents, ({ stream }) => {
    const { kind, api, site, hiddenCopy, owner = 0 } = evidence.info(stream);
    const { line, addedLine, column } = evidence.trace.sites[site];
    return [kind, api, evidence.info(owner).kind, hiddenCopy, line, addedLine, column].join();
  });
}

/**
 * Finds each stream of one run in the other. A line that makes a stream for each chunk makes more of them when there
 * are more chunks, and those have no counterparts.
 */
export function pairStreams(plain: Map<string, StreamContent[]>, stressed: Map<string, StreamContent[]>): StreamPair[] {
  return [...stressed].flatMap(([place, made]) => {
    const before = plain.get(place) ?? [];
    if (before.length !== made.length) return [];
    // Answers may come in another order, so streams that hold the same are matched first.
    const byContent = groupBy(before.toReversed(), fingerprint);
    const matches = made.map((content) => byContent.get(fingerprint(content))?.pop());
    const matched = new Set(matches);
    const others = before.filter((content) => !matched.has(content)).reverse();
    return made.map((content, index) => ({
      plain: matches[index] ?? (others.pop() as StreamContent),
      stressed: content,
    }));
  });
}

/** The chunk that holds this offset of a stream's content. */
export function entryAt({ entries }: StreamContent, offset: number): Entry | undefined {
  let end = 0;
  return entries.find(({ length }) => (end += length) > offset);
}

export function fingerprint({ length, digest }: Pick<ChunkContent, "length" | "digest">): string {
  return `${length} ${digest}`;
}

/** Some of a stream's kept content as people read it, which for bytes is as UTF-8. */
export function readable(form: StreamContent["form"], kept: string): string {
  return form === "bytes" ? new TextDecoder().decode(Uint8Array.from(kept, (byte) => byte.charCodeAt(0))) : kept;
}

function contentOf(evidence: Evidence, { contents }: Survey, stream: NodeId): StreamContent {
  const { events, chunks } = evidence.trace;
  const content: StreamContent = {
    stream,
    producer: evidence.producerOf(stream),
    form: "bytes",
    entries: [],
    blanks: 0,
    ...NOTHING,
    isWhole: false,
  };
  const entered = new Set<ChunkId>();
  for (const event of evidence.replay.history(stream)) {
    const isEntry = events.type[event] === EventType.Enqueue || events.type[event] === EventType.Pass;
    const chunk = events.chunk[event];
    // A byte stream puts back what a read had no room for, and those bytes have been counted.
    if (!isEntry || events.node[event] !== stream || entered.has(chunks.parent[chunk])) continue;
    entered.add(chunk);
    let original = chunk;
    while (original !== 0 && !contents[original]) original = chunks.parent[original];
    const entry = { ...(contents[original] ?? NOTHING), event };
    if (entry.length === 0) {
      content.blanks++;
      continue;
    }
    if (content.start.length === content.length) content.start += entry.start;
    content.entries.push(entry);
    content.producer = events.other[event];
    content.form = FORMS[chunks.kind[chunk] as ChunkKind];
    content.digest = extendDigest(content.digest, entry);
    content.length += entry.length;
  }
  const { status, closeRequestedAt, cancelledAt } = evidence.replay.state(stream);
  const wasClosed = closeRequestedAt !== NEVER || (status === "closed" && cancelledAt === NEVER);
  content.isWhole = wasClosed && status !== "errored" && status !== "erroring";
  return content;
}
