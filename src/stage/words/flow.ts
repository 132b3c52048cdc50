import { holdsBack, isFull } from "../../trace/backpressure";
import type { Edge } from "../../trace/graph";
import type { Replay } from "../../trace/replay";
import { NEVER } from "../../trace/state";
import type { NodeId } from "../../trace/types";
import { isStream } from "../layout/pipelines";
import type { States } from "./status";

export type Flow = "open" | "backpressure" | "ended" | "errored" | "released";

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

export function flowOf(replay: Replay, { from, to, kind }: Edge, states: States): Flow {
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
  const isStarved =
    fromStream && states(stream).queueTail === states(stream).queueHead && states(stream).waitingReads > 0;
  return isHeldBack(replay, actor, states) && !isStarved && kind !== "relay" ? "backpressure" : "open";
}
