import type { Replay } from "../../trace/replay";
import { titleOf } from "../../model/titles";
import type { NodeId, NodeKind } from "../../trace/types";
import { isPlainVisit } from "../words/labels";

/** More than this cannot be drawn legibly, or laid out quickly. */
export const MAX_NODES = 260;

/** Nodes that are joined to each other and to nothing else. */
export interface Pipeline {
  /** Its first node. */
  id: NodeId;
  name: string;
  nodes: NodeId[];
}

export function isBodyOwner(kind: NodeKind): boolean {
  return kind === "request" || kind === "response";
}

export function isStream(kind: NodeKind): boolean {
  return kind === "readable" || kind === "writable";
}

/** Every pipeline, oldest first. One that is too large to draw comes in parts. */
export function findPipelines(replay: Replay): Pipeline[] {
  return connectedGroups(replay).flatMap((nodes) => {
    const parts = Math.ceil(nodes.length / MAX_NODES);
    const size = Math.ceil(nodes.length / parts);
    return Array.from({ length: parts }, (_, part) => {
      const members = nodes.slice(part * size, (part + 1) * size);
      const name = nameOf(replay, members);
      return { id: members[0], name: parts > 1 ? `${name} (part ${part + 1} of ${parts})` : name, nodes: members };
    });
  });
}

/** The chosen pipeline; or else all of them if they can be drawn; or else the one in which most happens. */
export function pipelinesToShow(replay: Replay, pipelines: Pipeline[], chosen: number | undefined): Pipeline[] {
  const choice = pipelines.find(({ id }) => id === chosen);
  if (choice) return [choice];
  if (pipelines.reduce((sum, { nodes }) => sum + nodes.length, 0) <= MAX_NODES) return pipelines;
  const activity = pipelines.map(({ nodes }) => nodes.reduce((sum, node) => sum + replay.history(node).length, 0));
  return [pipelines[activity.indexOf(activity.reduce((most, count) => Math.max(most, count)))]];
}

function connectedGroups(replay: Replay): NodeId[][] {
  const { trace, graph } = replay;
  const leaders = Uint32Array.from(trace.nodes, (_, node) => node);
  const leaderOf = (start: NodeId): NodeId => {
    let node = start;
    while (leaders[node] !== node) node = leaders[node] = leaders[leaders[node]];
    return node;
  };
  const join = (one: NodeId, other: NodeId): void => void (leaders[leaderOf(one)] = leaderOf(other));
  for (const { from, to } of graph.edges) join(from, to);
  trace.nodes.forEach(({ owner }, node) => {
    if (owner) join(node, owner);
    for (const body of graph.bodiesOf(node)) join(node, body);
  });
  const groups = new Map<NodeId, NodeId[]>();
  for (let node = 1; node < trace.nodes.length; node++) {
    if (isPlainVisit(replay, node)) continue;
    const group = groups.get(leaderOf(node));
    if (group) group.push(node);
    else groups.set(leaderOf(node), [node]);
  }
  return [...groups.values()];
}

function nameOf(replay: Replay, nodes: NodeId[]): string {
  const { graph } = replay;
  const named = nodes.filter((node) => graph.variable(node));
  const ends = [named[0] ?? nodes[0], named.length > 1 ? named[named.length - 1] : nodes[nodes.length - 1]];
  return [...new Set(ends.map((node) => titleOf(replay, node)))].join(" → ");
}
