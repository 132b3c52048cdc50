import { code, msg } from "../../../model/message";
import { describeError, detailAt } from "../../../trace/details";
import { EventType, type TraceEvent } from "../../../trace/events";
import type { Evidence } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";
import { originOfError } from "../origins";

/** The errors that nothing caught. If another finding explains one, it takes this one's place. */
export function* findUncaughtErrors(evidence: Evidence): Generator<Draft> {
  const { trace, replay } = evidence;
  const uncaught = evidence.all(EventType.Uncaught);
  if (trace.end.kind !== "error") return;
  // A worker or a server goes on after one, so there may be several. The run's end tells of the first.
  for (const event of uncaught) yield uncaughtError(evidence, event, event === uncaught[0]);
  if (uncaught.length > 0) return;
  yield {
    kind: "uncaught-error",
    severity: "error",
    title: msg`The program cannot run`,
    says: [trace.end.message ?? "Uncaught error"],
    link: LINKS.exceptions,
    effect: { position: replay.length, site: trace.sites[trace.end.site ?? 0] },
    nodes: [],
    root: replay.length,
  };
}

function uncaughtError(evidence: Evidence, { index, detail, site }: TraceEvent, isFirst: boolean): Draft {
  const { end } = evidence.trace;
  const error = detailAt(evidence.trace, detail, "error");
  const origin = originOfError(evidence, detail, index);
  const rejection = evidence.hazards("response-rejected").find((hazard) => hazard.error === detail);
  const advice = isFirst && end.advice ? msg`${end.advice}` : undefined;
  return {
    kind: "uncaught-error",
    severity: "error",
    title: msg`Uncaught ${evidence.words.error(detail)}`,
    says: [
      `Uncaught ${error ? describeError(error) : "undefined"}`,
      ...(origin?.says ?? []),
      rejection && msg`That rejects the promise given to ${code("respondWith()")}, so the page gets a network error`,
    ],
    fix: origin?.fix ?? advice,
    repairs: origin?.repairs,
    link: LINKS.exceptions,
    effect: evidence.moment(index, site || (isFirst ? end.site : 0)),
    cause: origin?.cause,
    nodes: [],
    root: index,
    error: detail,
  };
}
