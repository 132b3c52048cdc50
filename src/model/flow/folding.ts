import type { Replay } from "../../trace/replay";
import type { NodeId, NodeKind } from "../../trace/types";
import { DisjointSets, groupBy } from "../collections";
import { isBodyOwner, isUntouchedMessage, pageOfRequest } from "../groups";
import type { FetchCall } from "./fetch-calls";
import type { HandWritten } from "./hand-written";

/** The nodes of each card, oldest first. */
export function foldNodes(replay: Replay, fetches: readonly FetchCall[], { relays, inStep }: HandWritten): NodeId[][] {
  const { trace, graph } = replay;
  const sets = new DisjointSets(trace.nodes.length);
  const kindOf = (node: NodeId): NodeKind => trace.nodes[node].kind;
  const isFolded = new Set<NodeId>();
  const fold = (node: NodeId, into: NodeId): void => {
    sets.join(node, into);
    isFolded.add(node);
  };

  for (const { nodes } of fetches) for (const node of nodes) fold(node, nodes[nodes.length - 1]);
  trace.nodes.forEach(({ kind, owner }, node) => {
    if (owner && kindOf(owner) !== "tee") fold(node, owner);
    const home = isBodyOwner(kind) && (graph.bodiesOf(node)[0] ?? pageOfRequest(replay, node));
    if (home) fold(node, home);
    // The engine's own reader is a part of the page or sink that it reads for.
    const destination = kind === "reader" && graph.outgoing(node).find((edge) => edge.kind === "flow")?.to;
    if (destination && kindOf(destination) !== "cache") fold(node, destination);
  });

  // A library's own copies are plumbing that the program never touches.
  trace.nodes.forEach(({ kind, site }, tee) => {
    const input = kind === "tee" && trace.sites[site].byLibrary && graph.incoming(tee)[0]?.from;
    if (!input || (kindOf(trace.nodes[input].owner ?? 0) === "tee" && !isFolded.has(input))) return;
    for (const node of [tee, ...graph.outgoing(tee).map(({ to }) => to)]) fold(node, input);
  });

  for (const [target, feeders] of groupBy(relays, ({ to }) => to)) {
    if (kindOf(target) !== "writer") continue;
    const readers = feeders.filter(({ from }) => kindOf(from) === "reader");
    for (const { from } of readers) sets.join(from, target);
    if (readers.length === 0 && feeders.length === 1) fold(target, feeders[0].from);
  }
  for (const [feeder, [{ to }, another]] of groupBy(relays, ({ from }) => from)) {
    if (kindOf(to) !== "source" || another) continue;
    if (kindOf(feeder) === "reader" || isInputOfPair(replay, feeder)) fold(feeder, to);
  }
  for (const { from, to } of inStep) if (!isFolded.has(from) || !isFolded.has(to)) sets.join(from, to);

  trace.nodes.forEach(({ owner }, branch) => {
    if (!owner || kindOf(owner) !== "tee" || isFolded.has(branch)) return;
    const [first, another] = graph.outgoing(branch);
    const hasOneConsumer = first && !another && kindOf(first.to) === "reader";
    if (hasOneConsumer && !isFolded.has(first.to) && !isDrawnAsLine(replay, first.to)) sets.join(branch, first.to);
  });

  const isLeftOut = (node: NodeId): boolean =>
    node === 0 || isDrawnAsLine(replay, node) || (!isFolded.has(node) && isUntouchedMessage(replay, node));
  return sets.groups((node) => !isLeftOut(node));
}

/** True for a pipe, and for the reader through which a cache stores a body. */
export function isDrawnAsLine({ trace: { nodes }, graph }: Replay, node: NodeId): boolean {
  const { kind } = nodes[node];
  return kind === "pipe" || (kind === "reader" && graph.outgoing(node).some(({ to }) => nodes[to].kind === "cache"));
}

/** True for the sink of a `{ writable, readable }` pair that the program made itself, and gave to pipeThrough(). */
function isInputOfPair({ trace: { nodes }, graph }: Replay, node: NodeId): boolean {
  const { kind, owner = 0 } = nodes[node];
  return kind === "sink" && graph.incoming(owner).some(({ from }) => nodes[from].api === "pipeThrough");
}
