import { apiWords } from "./apis";
import { chunkAt } from "./chunks";
import { Callback, EventType, LinkKind, nameIn, FinishKind, ReadEnding, Route, type TraceEvent } from "./events";
import type { Replay } from "./replay";
import type { NodeId } from "./types";

const VALUE_NAMES: Partial<Record<EventType, Record<string, number>>> = {
  [EventType.Link]: LinkKind,
  [EventType.ReadEnd]: ReadEnding,
  [EventType.Pass]: Route,
  [EventType.Deliver]: Route,
  [EventType.Call]: Callback,
  [EventType.Return]: Callback,
  [EventType.Throw]: Callback,
  [EventType.Finish]: FinishKind,
};

/** A trace as text, a line for each event, for tests and debugging. */
export function dump(replay: Replay): string[] {
  return Array.from({ length: replay.length }, (_, index) => dumpEvent(replay, replay.event(index)));
}

function dumpEvent(replay: Replay, event: TraceEvent): string {
  const { trace } = replay;
  const nodeText = (node: NodeId): string => `${trace.nodes[node].kind}#${node}(${replay.graph.name(node)})`;
  const valueNames = VALUE_NAMES[event.type];
  return [
    `${event.time}ms L${trace.sites[event.site].line}`,
    nameIn(EventType, event.type),
    event.node && nodeText(event.node),
    event.type === EventType.Create && `via ${apiWords(trace.nodes[event.node].api)}`,
    event.other && nodeText(event.other),
    event.chunk && `chunk#${event.chunk}(${chunkAt(trace, event.chunk).number})`,
    valueNames ? nameIn(valueNames, event.value) : event.value,
    event.detail && JSON.stringify(trace.details[event.detail]),
  ]
    .filter(Boolean)
    .join(" ");
}
