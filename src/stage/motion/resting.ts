import { countBelow } from "../../trace/event-index";
import { EventType, hopOf } from "../../trace/events";
import type { Replay } from "../../trace/replay";
import type { NodeState } from "../../trace/state";
import type { ChunkId, NodeId, Position } from "../../trace/types";

/** How many of a node's events to search for a chunk's departure. A chunk that stays longer counts as taken in. */
const LOOK_AROUND = 48;

/** The chunk that rests at a reader, pipe, tee, transform, sink or pumping source, or 0. */
export function heldChunk(replay: Replay, node: NodeId, state: NodeState, position: Position): ChunkId {
  const chunk = state.lastChunk;
  if (chunk === 0) return 0;
  const history = replay.history(node);
  const now = countBelow(history, position);
  let hasLeft = false;
  let hasMovedOn = false;
  for (let i = now - 1; ; i--) {
    if (i < 0 || i < now - LOOK_AROUND) return state.inFlight;
    const event = replay.event(history[i]);
    const hop = hopOf(event);
    if (hop?.to === node && event.type !== EventType.Copy) break;
    hasLeft ||= hop?.from === node && descends(replay, hop.chunk, chunk);
    hasMovedOn ||= event.type === EventType.Read || event.type === EventType.Cancel;
  }
  for (const index of history.subarray(now, now + LOOK_AROUND)) {
    const hop = hopOf(replay.event(index));
    if (hop?.to === node) break;
    if (hop && descends(replay, hop.chunk, chunk)) return chunk;
  }
  if (hasLeft) return 0;
  if (state.inFlight !== 0) return state.status === "failed" ? 0 : chunk;
  // A reader is seen with its chunk until it asks for the next one, or its work or the run is over.
  const isReading = replay.trace.nodes[node].kind === "reader" && state.status === "active";
  return isReading && !hasMovedOn && position < replay.length ? chunk : 0;
}

function descends({ trace }: Replay, chunk: ChunkId, ancestor: ChunkId): boolean {
  return chunk === ancestor || trace.chunks.parent[chunk] === ancestor;
}
