import { Callback, EventType } from "../../trace/events";
import type { Replay } from "../../trace/replay";
import type { ChunkId, NodeId, SiteId } from "../../trace/types";

/**
 * A stretch of the run in which some of the program's own code is at work for a node: from a chunk's arrival to the
 * next read, or from the call of a callback to its end. Both ends are indices of events.
 */
export interface Turn {
  start: number;
  end: number;
  /** Where that code begins. */
  site: SiteId;
  chunk: ChunkId;
}

const CALLBACKS_WITH_TURNS: number[] = [Callback.Start, Callback.Pull, Callback.Write, Callback.Transform];

/** The turns of a reader, source, sink or transform, in order. A reader's last turn has no end, and is left out. */
export function turnsOf(replay: Replay, node: NodeId): Turn[] {
  const { type, value, site, chunk } = replay.trace.events;
  const turns: Turn[] = [];
  let start: number | undefined;
  let lastChunk = 0;
  for (const index of replay.history(node)) {
    switch (type[index]) {
      case EventType.Process:
        lastChunk = chunk[index];
        break;
      case EventType.Deliver:
        lastChunk = chunk[index];
        start = index;
        break;
      case EventType.Call:
        if (CALLBACKS_WITH_TURNS.includes(value[index])) start = index;
        break;
      case EventType.Read:
      case EventType.Return:
      case EventType.Throw:
        if (start !== undefined) turns.push({ start, end: index, site: site[start], chunk: lastChunk });
        start = undefined;
    }
  }
  return turns;
}

/** The turn that an event falls in. */
export function turnAround(turns: readonly Turn[], event: number): Turn | undefined {
  let low = 0;
  let high = turns.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (turns[middle].end < event) low = middle + 1;
    else high = middle;
  }
  return turns[low]?.start < event ? turns[low] : undefined;
}
