import { maxBy } from "../../model/collections";
import type { Flow } from "../../model/flow/types";
import { connectedGroups } from "../../model/groups";
import { titleOf } from "../../model/titles";
import type { Replay } from "../../trace/replay";
import type { NodeId } from "../../trace/types";

/** More nodes or stacks than this cannot be laid out quickly. */
export const MOST_DRAWN = 260;

/** Things that are joined to each other and to nothing else: nodes in Detail, and stacks in Flow. */
export interface Pipeline {
  /** Its first member. */
  id: number;
  name: string;
  members: number[];
  /** How many events concern it. */
  events: number;
}

/** Oldest first. */
export function detailPipelines(replay: Replay): Pipeline[] {
  return connectedGroups(replay).flatMap((nodes) =>
    inParts(
      nodes,
      (part) => nameOf(replay, part),
      (node) => replay.history(node).length,
    ),
  );
}

export function flowPipelines(replay: Replay, { pipelines, stacks, cards }: Flow): Pipeline[] {
  return pipelines.flatMap(({ name, stacks: members }) =>
    inParts(
      members,
      () => name,
      (stack) => replay.history(cards[stacks[stack].cards[0]].node).length,
    ),
  );
}

/** The chosen pipeline; or else all of them if they can be drawn; or else the one in which most happens. */
export function pipelinesToShow(pipelines: Pipeline[], chosen?: number): Pipeline[] {
  const fitTogether = pipelines.reduce((sum, { members }) => sum + members.length, 0) <= MOST_DRAWN;
  const alone =
    pipelines.find(({ id }) => id === chosen) ?? (fitTogether ? undefined : maxBy(pipelines, ({ events }) => events));
  return alone ? [alone] : pipelines;
}

/** A pipeline that is too large to draw comes in parts. */
function inParts(
  all: number[],
  nameOfPart: (members: number[]) => string,
  eventsOf: (member: number) => number,
): Pipeline[] {
  const parts = Math.ceil(all.length / MOST_DRAWN);
  const size = Math.ceil(all.length / parts);
  return Array.from({ length: parts }, (_, part) => {
    const members = all.slice(part * size, (part + 1) * size);
    const name = nameOfPart(members) + (parts > 1 ? ` (part ${part + 1} of ${parts})` : "");
    return { id: members[0], name, members, events: members.reduce((sum, member) => sum + eventsOf(member), 0) };
  });
}

function nameOf(replay: Replay, nodes: NodeId[]): string {
  const { graph } = replay;
  const named = nodes.filter((node) => graph.variable(node));
  const ends = [named[0] ?? nodes[0], named.length > 1 ? named[named.length - 1] : nodes[nodes.length - 1]];
  return [...new Set(ends.map((node) => titleOf(replay, node)))].join(" → ");
}
