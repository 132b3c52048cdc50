import { detailAt, type RefusalDetail, type RefusalReason } from "../../trace/details";
import { EventType, type TraceEvent } from "../../trace/events";
import { eventsOfType } from "../../trace/read";
import type { Evidence } from "./evidence";
import type { Draft } from "./finding";

/** A Refuse event with its detail. `node` is what was called, and `other` the stream at fault. */
export interface Refusal extends TraceEvent, Omit<RefusalDetail, "type"> {}

/** An endless loop can be refused on a new stream at every turn, and has nothing new to tell by then. */
const MOST_AT_ONE_SITE = 5000;

/** The refusals for these reasons. One that a loop repeats comes once, unless its error goes on to do something. */
export function* refusals(evidence: Evidence, reasons?: readonly RefusalReason[]): Generator<Refusal> {
  const { trace } = evidence;
  const uncaught = trace.events.detail[trace.events.type.lastIndexOf(EventType.Uncaught)];
  const seen = new Set<string>();
  const told = new Uint32Array(trace.sites.length);
  for (const event of eventsOfType(trace, EventType.Refuse)) {
    const detail = detailAt(trace, event.detail, "refusal");
    if (!detail || (reasons && !reasons.includes(detail.reason))) continue;
    if (told[event.site] >= MOST_AT_ONE_SITE && detail.error !== uncaught) continue;
    const travels = detail.error === uncaught || evidence.eventsWithError(detail.error).length > 1;
    const key = [detail.reason, event.site, event.node, event.other, travels && detail.error].join();
    if (seen.has(key)) continue;
    seen.add(key);
    told[event.site]++;
    yield { ...detail, ...event };
  }
}

/** What every finding about a refused call has. `blamed` is the index of the event behind it, or NEVER. */
export function aboutRefusal(
  evidence: Evidence,
  { index, node, other, error }: Refusal,
  blamed: number,
): Pick<Draft, "severity" | "effect" | "cause" | "root" | "error" | "nodes"> {
  const cause = evidence.cause(blamed);
  const nodes = [...new Set([other, node])].filter((id) => id !== 0);
  return { severity: "error", effect: evidence.moment(index), cause, root: cause ? blamed : index, error, nodes };
}
