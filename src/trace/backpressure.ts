import { Callback } from "./events";
import type { Replay } from "./replay";
import { NEVER, type NodeState } from "./state";
import type { NodeId } from "./types";

/** True while a transform has a chunk in hand, but may not call transform() until its readable side wants more. */
export function holdsBack(replay: Replay, transform: NodeId, states: (node: NodeId) => NodeState): boolean {
  const { inFlight, pendingCallbacks, sent } = states(transform);
  const output = replay.graph.outgoing(transform)[0]?.to;
  if (!output || inFlight === 0 || (pendingCallbacks & (1 << Callback.Transform)) !== 0) return false;
  const readable = states(output);
  const hasPutOut = sent > 0 && replay.trace.chunks.parent[readable.lastChunk] === inFlight;
  return !hasPutOut && readable.waitingReads === 0 && (replay.desiredSize(output, readable) ?? 1) <= 0;
}

/** True if a stream's queue has reached its high-water mark while more could still come. */
export function isFull(replay: Replay, stream: NodeId, state: NodeState): boolean {
  const isOpen = (state.status === "readable" || state.status === "writable") && state.closeRequestedAt === NEVER;
  return isOpen && state.queueTail > state.queueHead && (replay.desiredSize(stream, state) ?? 0) <= 0;
}
