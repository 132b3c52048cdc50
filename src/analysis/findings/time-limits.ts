import { EVENTS_OF_A_REQUEST } from "../../trace/facts";
import type { NodeId, Position } from "../../trace/types";
import { countBefore, type Evidence, type FactEvent } from "./evidence";

/** Whether a download's fetch() was called straight after a position, such as that at which a timer was set. */
export function isBegunWith(evidence: Evidence, download: NodeId, position: Position): boolean {
  const { calledAt = -Infinity } = evidence.info(download);
  return Math.abs(calledAt - position) <= EVENTS_OF_A_REQUEST;
}

/** The clearing, as soon as a download's headers came, of a timer that was set as its fetch began. */
export function clearedLimitOf(evidence: Evidence, download: NodeId): FactEvent | undefined {
  const answered = evidence.event(evidence.created(download));
  const clearings = evidence.facts("timer-cleared");
  for (let next = countBefore(clearings, answered.index); clearings[next]?.time === answered.time; next++) {
    if (isBegunWith(evidence, download, clearings[next].value)) return clearings[next];
  }
  return undefined;
}
