// Which way the chunks go, across pipes, tees, transforms and the program's own pumps.
import { chunkAt, ChunkKind } from "../../trace/chunks";
import { detailAt, type HttpDetail } from "../../trace/details";
import { EventType } from "../../trace/events";
import { NEVER } from "../../trace/state";
import type { NodeId, SiteId } from "../../trace/types";
import type { Evidence } from "./evidence";

/** A loop can chain streams without end, and a cause is never that far from its effect. */
const MOST_FOLLOWED = 400;

/** The events by which a chunk enters a stream. */
export const PUTS = [EventType.Enqueue, EventType.Pass];

/** In milliseconds. What follows the end of a stream this closely was waiting for it. */
export const AT_ONCE = 10;

/** A node and all that its chunks come from, the nearest first. It stops at a cache. */
export function upstreamOf(evidence: Evidence, node: NodeId): NodeId[] {
  return reach(evidence, node, (at) => evidence.replay.graph.incoming(at).map(({ from }) => from));
}

/** A node and all that its chunks go on to, the nearest first. It stops at a cache. */
export function downstreamOf(evidence: Evidence, node: NodeId): NodeId[] {
  return reach(evidence, node, (at) => evidence.replay.graph.outgoing(at).map(({ to }) => to));
}

function reach(evidence: Evidence, start: NodeId, next: (node: NodeId) => NodeId[]): NodeId[] {
  const found = new Set([start]);
  for (const node of found) {
    if (found.size > MOST_FOLLOWED) break;
    if (evidence.info(node).kind !== "cache") for (const neighbour of next(node)) found.add(neighbour);
  }
  return [...found];
}

/** The network sources that a node's chunks come from. */
export function downloadsBehind(evidence: Evidence, node: NodeId): NodeId[] {
  return upstreamOf(evidence, node).filter((source) => evidence.isDownload(source));
}

/** The status and headers of a Request or Response, or of the first one whose body a stream was. */
export function httpOf({ replay, trace }: Evidence, node: NodeId): HttpDetail | undefined {
  const owner = replay.graph.bodyOwnersOf(node)[0] ?? node;
  return detailAt(trace, replay.state(owner).http, "http");
}

export function headerOf(http: HttpDetail | undefined, name: string): string | undefined {
  return http?.headers.find(([key]) => key === name)?.[1];
}

/** The index of the first event of one of these types to mention a node, or NEVER. */
export function firstOf(evidence: Evidence, node: NodeId, types: readonly EventType[]): number {
  const { type } = evidence.trace.events;
  return evidence.replay.history(node).find((index) => types.includes(type[index] as EventType)) ?? NEVER;
}

/** The start of the first chunk to enter a stream. It is empty if the trace does not have that, or it is not bytes. */
export function firstBytesOf(evidence: Evidence, stream: NodeId): Uint8Array {
  const first = firstOf(evidence, stream, PUTS);
  const chunk = first === NEVER ? undefined : chunkAt(evidence.trace, evidence.trace.events.chunk[first]);
  return chunk?.kind === ChunkKind.Bytes ? chunk.preview : new Uint8Array();
}

/** Whether a body's type says that it is a series of events, each of which is wanted as it comes. */
export function isLive(http: HttpDetail | undefined): boolean {
  return /^(text\/event-stream|application\/(x-ndjson|jsonl|json-seq|stream\+json))/i.test(
    headerOf(http, "content-type") ?? "",
  );
}

/** The readers, sinks, pages and caches in which a node's chunks end up. */
export function consumersOf(evidence: Evidence, node: NodeId): NodeId[] {
  const isEnd = (at: NodeId): boolean =>
    evidence.info(at).kind === "cache" || evidence.replay.graph.outgoing(at).length === 0;
  return downstreamOf(evidence, node).filter((at) => isEnd(at) && evidence.info(at).kind !== "readable");
}

/** Whether a consumer acts on each chunk as it comes, unlike text() or a cache. */
export function takesEachChunk(evidence: Evidence, consumer: NodeId): boolean {
  const { kind, userDriven } = evidence.info(consumer);
  return kind === "page" || kind === "sink" || userDriven === true;
}

/** The line that has a consumer read: its own call, or for a sink, a page or a cache, the one that feeds it. */
export function siteOfConsumer(evidence: Evidence, consumer: NodeId, from: NodeId): SiteId {
  if (evidence.info(consumer).kind === "reader") return evidence.info(consumer).site;
  const route = new Set(downstreamOf(evidence, from));
  let node = consumer;
  while (node !== 0 && !["reader", "writer", "pipe"].includes(evidence.info(node).kind)) {
    node = evidence.replay.graph.incoming(node).find((edge) => route.delete(edge.from))?.from ?? 0;
  }
  return evidence.info(node).site;
}

/** For a body made from bytes or text at hand, the download that had just given the program exactly that much. */
export function downloadCopiedInto(evidence: Evidence, body: NodeId): NodeId | undefined {
  const { replay, trace } = evidence;
  const { userDriven, kind } = evidence.info(evidence.producerOf(body));
  const { receivedBytes } = replay.state(body);
  if (userDriven || kind !== "source" || receivedBytes === 0) return undefined;
  const made = evidence.event(evidence.created(body));
  for (let node = body - 1; node > Math.max(0, body - MOST_FOLLOWED); node--) {
    if (!evidence.isDownload(node)) continue;
    const { endedAt, sentBytes } = replay.state(evidence.outputOf(node));
    if (sentBytes === receivedBytes && endedAt < made.index && made.time - trace.events.time[endedAt] <= AT_ONCE)
      return node;
  }
  return undefined;
}
