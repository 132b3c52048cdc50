import type { NodeId } from "../../trace/types";
import type { Evidence, FactEvent } from "./evidence";

/** Making a Request, with a body, takes a few events. */
const EVENTS_OF_A_REQUEST = 12;

/** The clearing, as soon as a download's headers came, of a timer that was set as its fetch began. */
export function clearedLimitOf(evidence: Evidence, download: NodeId): FactEvent | undefined {
  const { calledAt } = evidence.info(download);
  const answered = evidence.event(evidence.created(download));
  if (calledAt === undefined) return undefined;
  return evidence
    .facts("timer-cleared")
    .find(
      ({ index, time, value }) =>
        index > answered.index && time === answered.time && Math.abs(value - calledAt) <= EVENTS_OF_A_REQUEST,
    );
}
