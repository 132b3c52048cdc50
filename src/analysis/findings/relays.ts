// The program's own pumps: code that reads one stream, and puts what it makes of the chunks into another.
import { EventType, ReadEnding, type TraceEvent } from "../../trace/events";
import { NEVER } from "../../trace/state";
import type { NodeId, NodeKind } from "../../trace/types";
import type { Evidence } from "./evidence";
import { downstreamOf, PUTS } from "./routes";

/** In a run with many requests, a pump's two ends are still made close together. */
export const NEARBY_NODES = 60;

/**
 * The readers that the program feeds a source or a writer from. The recorder sees that only where a chunk goes on as it
 * is. Otherwise it shows in one function doing both the reading and the putting, turn by turn.
 */
export function feedersOf(evidence: Evidence, target: NodeId): NodeId[] {
  const linked = evidence.replay.graph.incoming(target).flatMap(({ kind, from }) => (kind === "relay" ? [from] : []));
  const put = evidence.last(target, PUTS);
  if (linked.length > 0 || put === NEVER || !evidence.info(target).userDriven) return linked;
  const { time } = evidence.trace.events;
  const written = evidence.site(put);
  const ownOutput = downstreamOf(evidence, target);
  const feeds = (reader: NodeId): boolean => {
    const delivery = evidence.last(reader, [EventType.Deliver], put);
    if (delivery === NEVER || time[delivery] !== time[put] || ownOutput.includes(reader)) return false;
    const read = evidence.site(delivery);
    return read.source === written.source && read.scope === written.scope && read.line <= written.line;
  };
  return nodesNear(evidence, target, (kind) => kind === "reader")
    .filter(feeds)
    .slice(0, 1);
}

/** The failed pipe after which nothing more was put into a writable. */
export function failedPipe(evidence: Evidence, writable: NodeId): TraceEvent | undefined {
  const pipe =
    evidence.replay.graph.incoming(writable).findLast(({ from }) => evidence.info(from).kind === "pipe")?.from ?? 0;
  const { status, endedAt } = evidence.replay.state(pipe);
  return pipe && status === "failed" && endedAt > evidence.last(writable, PUTS) ? evidence.event(endedAt) : undefined;
}

/** The failed read after which the program put nothing more into a source or a writer. */
export function failedFeed(evidence: Evidence, target: NodeId): TraceEvent | undefined {
  const lastPut = evidence.last(target, PUTS);
  return feedersOf(evidence, target)
    .map((reader) => evidence.last(reader, [EventType.ReadEnd]))
    .flatMap((end) => (end > lastPut ? [evidence.event(end)] : []))
    .find(({ value }) => value === ReadEnding.Failed);
}

/** The sources and writers that the program feeds from a reader. */
export function fedBy(evidence: Evidence, reader: NodeId): NodeId[] {
  return nodesNear(evidence, reader, (kind) => kind === "source" || kind === "writer").filter((node) =>
    feedersOf(evidence, node).includes(reader),
  );
}

function nodesNear(evidence: Evidence, centre: NodeId, isWanted: (kind: NodeKind) => boolean): NodeId[] {
  const { nodes } = evidence.trace;
  const near: NodeId[] = [];
  for (let node = Math.max(1, centre - NEARBY_NODES); node < Math.min(nodes.length, centre + NEARBY_NODES); node++) {
    if (nodes[node].userDriven && isWanted(nodes[node].kind)) near.push(node);
  }
  return near.sort((a, b) => Math.abs(a - centre) - Math.abs(b - centre));
}
