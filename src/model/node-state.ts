import { holdsBack, isFull } from "../trace/backpressure";
import type { Edge } from "../trace/graph";
import type { Replay } from "../trace/replay";
import { NEVER, type NodeState } from "../trace/state";
import type { DetailId, NodeId } from "../trace/types";
import { isBodyOwner, isStream } from "./groups";

/** Each node's state at one moment. */
export type States = (node: NodeId) => NodeState;

export type Ending = "done" | "cancelled" | "failed";

/** How a node stands, in the terms that people use, which are the same for every kind of node. */
export type Condition = "open" | "closing" | "released" | Ending;

export function conditionOf({ status, cancelledAt, closeRequestedAt }: NodeState): Condition {
  if (status === "errored" || status === "erroring" || status === "failed") return "failed";
  if (status === "cancelled" || cancelledAt !== NEVER) return "cancelled";
  if (status === "closed" || status === "done") return "done";
  if (status === "released") return "released";
  return closeRequestedAt === NEVER ? "open" : "closing";
}

export function queueLength({ queueHead, queueTail }: NodeState): number {
  return queueTail - queueHead;
}

export interface NodeEnd {
  /** The index of the event that ended it, or NEVER. */
  event: number;
  ending: Ending;
  reason: DetailId;
}

/** How a node's part in the run ended. A reader or writer ends with its stream, and a message as soon as it is made. */
export function endOf(replay: Replay, node: NodeId): NodeEnd {
  const { trace, graph } = replay;
  const { kind } = trace.nodes[node];
  if (isBodyOwner(kind)) return { event: graph.createdAt(node), ending: "done", reason: 0 };
  const state = replay.state(node);
  const condition = conditionOf(state);
  const hasEnded = condition !== "open" && condition !== "closing" && condition !== "released";
  if (hasEnded) return { event: state.endedAt, ending: condition, reason: state.reason };
  const own: NodeEnd = { event: state.endedAt, ending: "done", reason: 0 };
  const stream = heldStream(replay, node);
  const shared = isStream(trace.nodes[stream].kind) ? endOf(replay, stream) : own;
  if (shared.event === NEVER || (condition === "released" && own.event < shared.event)) return own;
  // A stream closes as its last chunk is read, and the reader still has that chunk to deal with.
  return { ...shared, event: Math.max(shared.event, replay.history(node).at(-1) ?? NEVER) };
}

/** The stream that a reader or writer was made for, or 0. */
export function heldStream({ trace, graph }: Replay, node: NodeId): NodeId {
  const { kind } = trace.nodes[node];
  if (kind === "reader") return graph.incoming(node).find((edge) => edge.kind === "lock")?.from ?? 0;
  return (kind === "writer" && graph.outgoing(node).find((edge) => edge.kind === "lock")?.to) || 0;
}

/** True if a node would pass chunks on, but what lies downstream asks for no more. */
export function isHeldBack(replay: Replay, node: NodeId, states: States): boolean {
  const state = states(node);
  const { kind } = replay.trace.nodes[node];
  if (state.status !== "active" || kind === "reader" || kind === "cache") return false;
  if (kind === "transform") return holdsBack(replay, node, states);
  // A tee keeps pace with its faster branch, so it takes both to hold it back.
  const outlets = replay.graph.outgoing(node).filter(({ to }) => states(to).cancelledAt === NEVER);
  return outlets.length > 0 && outlets.every(({ to }) => isFull(replay, to, states(to)));
}

export type EdgeState = "open" | "backpressure" | "ended" | "errored" | "released";

export function edgeState(replay: Replay, { from, to, kind }: Edge, states: States): EdgeState {
  const fromStream = isStream(replay.trace.nodes[from].kind);
  const [stream, actor] = fromStream ? [from, to] : [to, from];
  const { status, holder } = states(stream);
  if (status === "errored" || status === "erroring")
    return states(actor).status === "released" ? "released" : "errored";
  if (kind === "lock" && holder !== actor) return states(actor).status === "released" ? "released" : "ended";
  if (status === "closed" || (!isStream(replay.trace.nodes[stream].kind) && states(from).status !== "active")) {
    return "ended";
  }
  // A stream that is still asked for a chunk does not feel the backpressure yet.
  const isStarved = fromStream && queueLength(states(stream)) === 0 && states(stream).waitingReads > 0;
  return isHeldBack(replay, actor, states) && !isStarved && kind !== "relay" ? "backpressure" : "open";
}
