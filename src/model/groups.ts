import { EventType } from "../trace/events";
import type { Replay } from "../trace/replay";
import type { NodeId, NodeKind } from "../trace/types";
import { DisjointSets } from "./collections";

export function isStream(kind: NodeKind): boolean {
  return kind === "readable" || kind === "writable";
}

export function isBodyOwner(kind: NodeKind): boolean {
  return kind === "request" || kind === "response";
}

/** The page that a Request stands for, if it is that of a visit. */
export function pageOfRequest({ trace: { nodes } }: Replay, node: NodeId): NodeId | undefined {
  const isVisit = nodes[node]?.kind === "request" && nodes[node].site === 0 && nodes[node - 1]?.kind === "page";
  return isVisit ? node - 1 : undefined;
}

/** True for a Request or Response that has no name and no body, and that nothing happens to. */
export function isUntouchedMessage(replay: Replay, node: NodeId): boolean {
  const { nodes, events } = replay.trace;
  const isMaking = (index: number): boolean =>
    events.type[index] === EventType.Create ||
    events.type[index] === EventType.Describe ||
    (events.type[index] === EventType.Body && events.other[index] === 0);
  return isBodyOwner(nodes[node].kind) && replay.history(node).every(isMaking);
}

/** True for a page's request that is not worth drawing, since the page shows its URL. */
export function isPlainVisit(replay: Replay, node: NodeId): boolean {
  return pageOfRequest(replay, node) !== undefined && isUntouchedMessage(replay, node);
}

/** The sets of nodes that are joined to each other and to nothing else, oldest first. */
export function connectedGroups(replay: Replay): NodeId[][] {
  const { trace, graph } = replay;
  const sets = new DisjointSets(trace.nodes.length);
  for (const { from, to } of graph.edges) sets.join(from, to);
  trace.nodes.forEach(({ owner }, node) => {
    if (owner) sets.join(node, owner);
    for (const body of graph.bodiesOf(node)) sets.join(node, body);
  });
  return sets.groups((node) => node !== 0 && !isPlainVisit(replay, node));
}
