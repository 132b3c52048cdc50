// A signal reaches the fetch that it was made for, and is not used again once it has aborted.
import { code, msg } from "../../../model/message";
import { detailAt } from "../../../trace/details";
import { formatCount, formatTime } from "../../../trace/format";
import { NEVER } from "../../../trace/state";
import type { NodeId } from "../../../trace/types";
import { closingOf } from "../endings";
import type { Evidence, FactEvent } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";
import { isBegunWith } from "../time-limits";

export function* findMisusedSignals(evidence: Evidence): Generator<Draft> {
  const unheard = evidence.facts("abort-unheard");
  const downloads =
    unheard.length > 0 ? evidence.nodesOfKind("source").filter((node) => evidence.isDownload(node)) : [];
  for (const abort of unheard) {
    for (const download of downloads.filter((node) => isBegunWith(evidence, node, abort.value)))
      yield* notStopped(evidence, abort, download);
  }
  for (const late of evidence.facts("aborted-already")) yield* usedAgain(evidence, late);
}

function* notStopped(evidence: Evidence, abort: FactEvent, download: NodeId): Generator<Draft> {
  const { replay, trace, words } = evidence;
  const stream = evidence.outputOf(download);
  const { status, sent } = replay.state(stream);
  const late = sent - replay.state(stream, abort.index).sent;
  const staysOpen = status === "readable" && trace.end.kind !== "limit" && trace.end.kind !== "error";
  if ((evidence.info(download).calledAt ?? 0) > abort.index) return;
  if (!staysOpen && (closingOf(evidence, stream) === NEVER || late < 2)) return;
  const fetched = evidence.created(download);
  yield {
    kind: "source-not-stopped",
    severity: "warning",
    title: msg`${code("abort()")} does not stop ${words.name(download)}`,
    says: [
      msg`${code("abort()")} stops nothing, because the ${code("fetch()")}${words.on(fetched)} does not have this controller's signal`,
      staysOpen ? "So its body stays open" : `So ${formatCount(late, "more chunk")} are downloaded`,
    ],
    fix: msg`Pass the controller's ${code("signal")} to that ${code("fetch()")}`,
    link: LINKS.abortFetch,
    effect: evidence.moment(abort.index),
    cause: evidence.cause(fetched),
    nodes: [stream],
    root: fetched,
  };
}

/** One fetch that starts just after its deadline, as after a pause between tries, is what a deadline is for. */
function* usedAgain(evidence: Evidence, { index, time, value, about }: FactEvent): Generator<Draft> {
  const { trace, words } = evidence;
  const earlier = evidence.facts("aborted").find((abort) => abort.about.error === about.error && abort.index < index);
  const timer = trace.sites[about.site ?? earlier?.about.site ?? 0];
  const hasTimedOut = detailAt(trace, about.error ?? 0, "error")?.name === "TimeoutError";
  const isTimeout = hasTimedOut || earlier?.about.site !== undefined;
  const wasUsed =
    trace.nodes.some(({ calledAt = -1 }) => calledAt >= value && calledAt < index) ||
    evidence.facts("fetch-failed").length > 0;
  if (!earlier && (!about.site || wasUsed)) return;
  // A loop that was stopped, and that catches each error, runs through the rest of its list at once.
  const isCaught = evidence
    .facts("caught")
    .some((caught) => caught.about.error === about.error && caught.index < index);
  if (earlier?.time === time && isCaught && !hasTimedOut) return;
  const limit = about.amount ?? earlier?.about.amount ?? 0;
  yield {
    kind: isTimeout ? "misplaced-timeout" : "use-after-end",
    severity: "warning",
    title: msg`this ${code("fetch()")} is aborted before it starts`,
    says: [
      msg`This ${code("fetch()")} fails at once, because its signal has aborted already`,
      isTimeout
        ? msg`The ${formatTime(limit)} began to run${words.on(timer)}, and not at this call`
        : msg`It was aborted${words.on(earlier?.index)}, and that is for good`,
    ],
    fix: msg`Make a new ${isTimeout ? "signal" : code("AbortController")} for each request. If one is meant for them all, stop once it has aborted`,
    link: LINKS.abortFetch,
    effect: evidence.moment(index),
    cause: timer.line
      ? { position: Math.max(1, earlier?.value ?? value), site: timer }
      : evidence.cause(earlier?.index ?? NEVER),
    nodes: [],
    root: index,
    error: about.error,
  };
}
