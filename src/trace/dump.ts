import { apiWords } from "./apis";
import { chunkAt } from "./chunks";
import { EVENT_COLUMNS } from "./event-columns";
import { EventType, nameIn, type TraceEvent } from "./events";
import type { Replay } from "./replay";
import type { NodeId } from "./types";

/** A trace as text, a line for each event, for tests and debugging. */
export function dump(replay: Replay): string[] {
  return Array.from({ length: replay.length }, (_, index) => dumpEvent(replay, replay.event(index)));
}

function dumpEvent(replay: Replay, event: TraceEvent): string {
  const { trace } = replay;
  const nodeText = (node: NodeId): string => `${trace.nodes[node].kind}#${node}(${replay.graph.name(node)})`;
  const valueNames = EVENT_COLUMNS[event.type].value;
  return [
    `${event.time}ms L${trace.sites[event.site].line}`,
    nameIn(EventType, event.type),
    event.node && nodeText(event.node),
    event.type === EventType.Create && `via ${apiWords(trace.nodes[event.node].api)}`,
    event.other && nodeText(event.other),
    event.chunk && `chunk#${event.chunk}(${chunkAt(trace, event.chunk).number})`,
    typeof valueNames === "object" ? nameIn(valueNames, event.value) : event.value,
    event.detail && JSON.stringify(trace.details[event.detail]),
  ]
    .filter(Boolean)
    .join(" ");
}
