import { detailAt } from "../../trace/details";
import { EventType } from "../../trace/events";
import type { DetailId } from "../../trace/types";
import type { Evidence } from "./evidence";

/** Whether an error is the reason of an abort or a cancel. A time limit that ran out is a failure, unless `timeouts` is set. */
export function isAskedFor(evidence: Evidence, error: DetailId, { timeouts = false } = {}): boolean {
  const name = detailAt(evidence.trace, error, "error")?.name;
  if (name === "TimeoutError") return timeouts;
  if (name === "AbortError" || evidence.facts("aborted").some(({ about }) => about.error === error)) return true;
  const origin = evidence.trace.events.type[evidence.eventsWithError(error)[0]];
  return origin === EventType.Cancel || origin === EventType.Abort;
}

/** Whether an error is the network's: a fetch that got no answer, or a download that broke off. */
export function isFromNetwork(evidence: Evidence, error: DetailId): boolean {
  if (evidence.facts("fetch-failed").some(({ about }) => about.error === error)) return true;
  const [first] = evidence.eventsWithError(error);
  if (first === undefined) return false;
  const { node, other } = evidence.event(first);
  return [node, other].some((source) => evidence.info(source).kind === "source" && !evidence.info(source).userDriven);
}
