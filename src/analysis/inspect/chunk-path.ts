import { chunkFamily } from "../../trace/chunks";
import { EventType, hopOf } from "../../trace/events";
import type { Replay } from "../../trace/replay";
import type { ChunkId, NodeId, Position } from "../../trace/types";

/** A move of a chunk, or the end of its way. */
export interface PathStep {
  event: number;
  chunk: ChunkId;
  from: NodeId;
  /** 0 if it was dropped from `from`. */
  to: NodeId;
}

/** Every move of a chunk, of those it was made from and of those made from it, in the order that they happen. */
export function pathOf(replay: Replay, chunk: ChunkId): PathStep[] {
  const { events, chunks } = replay.trace;
  const family = chunkFamily(replay.trace, chunk);
  const members = new Uint8Array(chunks.born.length);
  for (const member of family) members[member] = 1;
  const steps: PathStep[] = [];
  for (let index = chunks.born[family[0]]; index < replay.length; index++) {
    if (!members[events.chunk[index]]) continue;
    const event = replay.event(index);
    const hop = event.type === EventType.Discard ? { chunk: event.chunk, from: event.node, to: 0 } : hopOf(event);
    if (hop) steps.push({ event: index, ...hop });
  }
  return steps;
}

/** The last move that the chunk itself has made by a position, if it has been made by then. */
export function lastMove(path: PathStep[], chunk: ChunkId, position: Position): PathStep | undefined {
  return path.findLast((step) => step.chunk === chunk && step.event < position);
}
