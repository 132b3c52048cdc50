import { detailAt, type HazardDetail } from "../../trace/details";
import { EventType, type TraceEvent } from "../../trace/events";
import { eventsOfType } from "../../trace/read";
import type { Evidence } from "./evidence";

/** A Hazard event with its detail. */
export interface Hazard extends TraceEvent, Omit<HazardDetail, "type"> {}

export function* hazards({ trace }: Evidence, kind: HazardDetail["hazard"]): Generator<Hazard> {
  for (const event of eventsOfType(trace, EventType.Hazard)) {
    const detail = detailAt(trace, event.detail, "hazard");
    if (detail?.hazard === kind) yield { ...detail, ...event };
  }
}
