import { EventType } from "../events";
import type { Position, Trace } from "../types";

/** Version 1 had this event as a remark, and none of those with a higher number. */
const LAST_TYPE_OF_VERSION_1 = EventType.Signal;

/** Where a position from a version 1 link falls in a run of today, which records more kinds of event. */
export function fromVersion1Position({ events: { type } }: Trace, position: Position): Position {
  let index = 0;
  for (let counted = 0; counted < position && index < type.length; index++) {
    if (type[index] <= LAST_TYPE_OF_VERSION_1) counted++;
  }
  return index;
}
