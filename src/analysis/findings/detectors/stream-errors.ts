import { detailAt } from "../../../trace/details";
import { Callback, EventType, type TraceEvent } from "../../../trace/events";
import { formatCount } from "../../../trace/format";
import type { DetailId, NodeId } from "../../../trace/types";
import type { Evidence } from "../evidence";
import type { Draft, Severity } from "../finding";
import { LINKS } from "../links";
import { whereSeen } from "../surfacing";

const DELIBERATE = /^(Abort|Timeout)Error$/;

/** Follows each error that a stream carried from where it began to where the program met it. */
export function* findStreamErrors(evidence: Evidence): Generator<Draft> {
  for (const error of evidence.errors()) {
    const events = evidence.eventsWithError(error);
    const origin = evidence.event(events[0]);
    const { type, index } = origin;
    const streams = events.flatMap((at) =>
      evidence.trace.events.type[at] === EventType.Error ? [evidence.event(at).node] : [],
    );
    const seen = whereSeen(evidence, error, index) ?? failedCancel(evidence, origin);
    const thrown = type === EventType.Throw;
    // Any other error is a refusal, or the reason for a cancel, and errors no stream of its own accord.
    if (type === EventType.Refuse || type === EventType.Hazard || (streams.length === 0 && !seen)) continue;
    if (!seen && !thrown) continue;

    const text = evidence.errorText(error);
    const { severity, told, fix, culprit } = judge(evidence, origin, error);
    const between = new Set(streams).size - 1;
    const route = between > 1 ? `, and the error spread to ${formatCount(between, "more stream")}` : "";
    yield {
      kind: "stream-error",
      severity: seen || severity === "note" ? severity : "warning",
      title: `${culprit}: ${text}`,
      message: seen
        ? `${seen.call} fails on ${evidence.name(seen.stream, index)} with ${text}, because ${told}${route}`
        : `${told}, with ${text}. That errored ${evidence.name(streams[0])}, but nothing reads or awaits it, so the error is lost`,
      fix,
      link: LINKS.error,
      effect: seen?.moment ?? evidence.moment(index),
      cause: seen && evidence.cause(index),
      nodes: [...new Set([thrown ? origin.node : origin.other, seen?.stream ?? 0])].filter((node) => node !== 0),
      root: index,
      error,
    };
  }
}

function failedCancel(evidence: Evidence, { type, node, value, index }: TraceEvent): ReturnType<typeof whereSeen> {
  if (type !== EventType.Throw || value !== Callback.Cancel || evidence.info(node).kind !== "source") return undefined;
  const [stream = 0] = evidence.outputsOf(node);
  const { cancelledAt } = evidence.replay.state(stream);
  const moment = evidence.moment(index, evidence.trace.events.site[cancelledAt] ?? 0);
  return { moment, call: "cancel()", stream, remoteness: 0 };
}

interface Verdict {
  severity: Severity;
  culprit: string;
  told: string;
  fix: string;
}

function judge(evidence: Evidence, { index, type, node, other, value }: TraceEvent, error: DetailId): Verdict {
  const on = evidence.on(index);
  const actor: NodeId = type === EventType.Throw || type === EventType.Finish ? node : other;
  const { kind, userDriven } = evidence.info(actor);
  const deliberate = DELIBERATE.test(detailAt(evidence.trace, error, "error")?.name ?? "");
  const handle = "Catch the error where the stream is read or written";
  const stream = evidence.name(type === EventType.Throw ? (evidence.outputsOf(node)[0] ?? node) : node, index);

  if (type === EventType.Cancel || type === EventType.Abort || deliberate) {
    const verb = type === EventType.Cancel ? "cancelled" : "aborted";
    return { severity: "note", culprit: `${stream} was ${verb}`, told: `${stream} was ${verb}${on}`, fix: handle };
  }
  if (kind === "source" && !userDriven) {
    const told = `${evidence.name(actor)} failed part of the way through the body${on && `, fetched${on}`}`;
    return { severity: "note", culprit: `${evidence.name(actor)} failed`, told, fix: `${handle}, and try again` };
  }
  if (type === EventType.Throw) {
    const callback = evidence.callbackName(node, value);
    const fix = userDriven
      ? "One throw errors the whole pipeline for good: mend that line, or catch the error there and skip the chunk"
      : "Check that what is piped into it is in the format that it expects";
    return { severity: "error", culprit: `${callback} threw`, told: `${callback} threw${on}`, fix };
  }
  // terminate() errors the writable side so as to stop whatever feeds it.
  const terminated =
    kind === "transform" &&
    evidence.outputsOf(actor).some((side) => evidence.replay.state(side, index).closeRequestedAt >= 0);
  if (terminated) {
    return {
      severity: "note",
      culprit: `${evidence.name(actor)} was terminated`,
      told: `terminate() was called${on}`,
      fix: handle,
    };
  }
  return {
    severity: "warning",
    culprit: `${stream} was errored`,
    told: `${stream} was errored${on}`,
    fix: "An error is for good, and drops whatever is queued: if the stream should only end, close it instead",
  };
}
