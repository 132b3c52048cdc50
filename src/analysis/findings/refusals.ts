import { msg, type Message } from "../../model/message";
import { apiWords } from "../../trace/apis";
import { detailAt, type RefusalDetail, type RefusalReason } from "../../trace/details";
import { EventType, type TraceEvent } from "../../trace/events";
import type { Evidence } from "./evidence";
import type { Draft } from "./finding";
import { apiName } from "./words";

/** A Refuse event with its detail. `node` is what was called, and `other` the stream at fault. */
export interface Refusal extends TraceEvent, Omit<RefusalDetail, "type"> {}

/** An endless loop can be refused on a new stream at every turn, and has nothing new to tell by then. */
const MOST_AT_ONE_SITE = 5000;

/** The refusals for these reasons. One that a loop repeats comes once, unless its error goes on to do something. */
export function* refusals(evidence: Evidence, reasons?: readonly RefusalReason[]): Generator<Refusal> {
  const { trace } = evidence;
  const seen = new Set<string>();
  const told = new Uint32Array(trace.sites.length);
  for (const event of evidence.all(EventType.Refuse)) {
    const detail = detailAt(trace, event.detail, "refusal");
    if (!detail || (reasons && !reasons.includes(detail.reason))) continue;
    if (told[event.site] >= MOST_AT_ONE_SITE && !evidence.isUncaught(detail.error)) continue;
    const travels = evidence.isUncaught(detail.error) || evidence.eventsWithError(detail.error).length > 1;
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

/** Quotes the refusal's error, without naming the call twice. */
export function tellRefusal({ trace }: Evidence, { operation, error }: Refusal): Message {
  const message = detailAt(trace, error, "error")?.message ?? "";
  return msg`${apiName(operation)} is refused: ${message.replace(`${apiWords(operation)}: `, "")}`;
}
