import { programName } from "../../../model/names";
import type { EventPattern } from "../../../lessons/schema";
import { apiWords } from "../../../trace/apis";
import { describeError, type Detail } from "../../../trace/details";
import { Callback, EventType, FinishKind, Route, type TraceEvent } from "../../../trace/events";
import { eventsOfType } from "../../../trace/read";
import type { Replay } from "../../../trace/replay";
import type { NodeId, Position } from "../../../trace/types";

const VALUES = { ...Callback, ...FinishKind, ...Route };

/** The indices of the events that fit a pattern, in order. Throws on a name that no event could have. */
export function matchEvents(replay: Replay, pattern: EventPattern): number[] {
  const type = memberOf(EventType, pattern.event, "an event") as EventType;
  const value = pattern.value && memberOf(VALUES, pattern.value, "a value");
  const matches: number[] = [];
  for (const event of eventsOfType(replay.trace, type)) {
    if ((value === undefined || event.value === value) && fits(replay, event, pattern)) matches.push(event.index);
  }
  const { nth } = pattern;
  if (nth === undefined) return matches;
  return nth === "last" ? matches.slice(-1) : matches.slice(nth - 1, nth);
}

/** Whether a node goes by this name, label, kind or call. */
export function isCalled(replay: Replay, node: NodeId, name: string, position: Position): boolean {
  const { kind, label, api } = replay.trace.nodes[node];
  return node !== 0 && [kind, label, apiWords(api), programName(replay, node, position)].includes(name);
}

function fits(replay: Replay, event: TraceEvent, pattern: EventPattern): boolean {
  const { node, other, chunk, text, after = 0, before = Infinity } = pattern;
  const { chunks, details } = replay.trace;
  return (
    event.time >= after &&
    event.time < before &&
    (chunk === undefined || chunks.number[event.chunk] === chunk) &&
    (text === undefined || (event.detail !== 0 && textOf(details[event.detail]).includes(text))) &&
    (node === undefined || isCalled(replay, event.node, node, event.index + 1)) &&
    (other === undefined || isCalled(replay, event.other, other, event.index + 1))
  );
}

function textOf(detail: Detail): string {
  switch (detail.type) {
    case "error":
      return describeError(detail);
    case "refusal":
      return `${apiWords(detail.operation)} ${detail.reason}`;
    case "http":
    case "entry":
      return detail.url;
    case "text":
    case "console":
    case "hazard":
      return detail.text;
    default:
      return "";
  }
}

function memberOf(table: Record<string, number>, name: string, noun: string): number {
  if (Object.hasOwn(table, name)) return table[name];
  throw new Error(`"${name}" is not ${noun}. Use one of: ${Object.keys(table).join(", ")}.`);
}
