import type { Replay } from "../../trace/replay";
import type { NodeId, Position, SiteId } from "../../trace/types";
import { append, DisjointSets, groupBy } from "../collections";

/** One call of fetch(), and all the nodes that were made for it. */
export interface FetchCall {
  nodes: NodeId[];
  site: SiteId;
  calledAt: Position;
}

export function findFetchCalls(replay: Replay): FetchCall[] {
  const { trace, graph } = replay;
  const parts = connectedParts(replay);
  const dated = groupBy(parts, (nodes) => trace.nodes[nodes[0]].calledAt);
  const calls = pairInOrder(replay, dated.get(undefined) ?? []);
  for (const [calledAt, together] of dated) if (calledAt !== undefined) calls.push(together.flat());
  return calls.map((nodes) => {
    const { site, calledAt = graph.createdAt(nodes[0]) } = trace.nodes[nodes[0]];
    return { nodes, site, calledAt };
  });
}

/** Each upload and each response, which nothing connects to each other. */
function connectedParts({ trace, graph }: Replay): NodeId[][] {
  const isOfFetch = (node: NodeId): boolean => node !== 0 && trace.nodes[node].api === "fetch";
  const sets = new DisjointSets(trace.nodes.length);
  for (const { from, to } of graph.edges) {
    const [one, other] = [trace.nodes[from], trace.nodes[to]];
    // One fetch may upload the body that another gets.
    const isOneCall = one.site === other.site && one.calledAt === other.calledAt;
    if (isOfFetch(from) && isOfFetch(to) && isOneCall) sets.join(from, to);
  }
  trace.nodes.forEach((_, node) => {
    const [body = 0] = graph.bodiesOf(node);
    if (isOfFetch(node) && isOfFetch(body)) sets.join(node, body);
  });
  return sets.groups(isOfFetch);
}

/** A trace of version 1 does not say which call a node is from, so a line's responses are taken to come in order. */
function pairInOrder({ trace }: Replay, parts: NodeId[][]): NodeId[][] {
  const calls: NodeId[][] = [];
  const unanswered = new Map<SiteId, NodeId[][]>();
  for (const nodes of parts) {
    const { site } = trace.nodes[nodes[0]];
    const isResponse = nodes.some((node) => trace.nodes[node].kind === "response");
    const upload = isResponse ? unanswered.get(site)?.shift() : undefined;
    if (upload) upload.push(...nodes);
    else calls.push(nodes);
    if (!isResponse) append(unanswered, site, nodes);
  }
  return calls;
}
