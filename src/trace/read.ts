import { detailAt, type ConsoleDetail } from "./details";
import { EventType, type TraceEvent } from "./events";
import type { Trace } from "./types";

export function eventCount(trace: Trace): number {
  return trace.events.type.length;
}

export function eventAt({ events }: Trace, index: number): TraceEvent {
  return {
    index,
    type: events.type[index] as EventType,
    node: events.node[index],
    other: events.other[index],
    chunk: events.chunk[index],
    value: events.value[index],
    detail: events.detail[index],
    site: events.site[index],
    time: events.time[index],
  };
}

/** Every event of one type, in order. */
export function* eventsOfType(trace: Trace, type: EventType): Generator<TraceEvent> {
  const types = trace.events.type;
  for (let index = types.indexOf(type); index !== -1; index = types.indexOf(type, index + 1)) {
    yield eventAt(trace, index);
  }
}

export interface ConsoleLine extends ConsoleDetail {
  /** The index of the event that printed it. */
  event: number;
}

export function consoleLines(trace: Trace): ConsoleLine[] {
  const lines: ConsoleLine[] = [];
  for (const { index, detail } of eventsOfType(trace, EventType.Log)) {
    const line = detailAt(trace, detail, "console");
    if (line) lines.push({ ...line, event: index });
  }
  return lines;
}
