// A time limit covers what it was meant for.
import { code, msg } from "../../../model/message";
import { EventType } from "../../../trace/events";
import { formatCount, formatTime } from "../../../trace/format";
import type { NodeId } from "../../../trace/types";
import type { Evidence, FactEvent } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";
import { consumersOf, downstreamOf, httpOf, isLive, takesEachChunk } from "../routes";
import { whereSeen } from "../surfacing";
import { clearedLimitOf } from "../time-limits";

export function* findMisplacedTimeouts(evidence: Evidence): Generator<Draft> {
  for (const abort of evidence.facts("aborted").filter(({ about }) => about.site)) {
    const cut = evidence.eventsWithError(abort.about.error ?? 0).map((index) => evidence.event(index));
    for (const { other } of cut.filter(({ type, other }) => type === EventType.Error && evidence.isDownload(other)))
      yield* coversTooMuch(evidence, abort, other);
  }
  if (evidence.facts("timer-cleared").length === 0) return;
  for (const source of evidence.nodesOfKind("source").filter((node) => evidence.isDownload(node)))
    yield* coversTooLittle(evidence, source);
}

/** The longest that a download kept a read waiting, and when that wait ended. */
function longestWait(evidence: Evidence, stream: NodeId): { wait: number; end: number } {
  const { type, time } = evidence.trace.events;
  let longest = { wait: 0, end: 0 };
  let since = 0;
  for (const index of evidence.replay.history(stream)) {
    if (type[index] === EventType.Read) since = time[index];
    const endsWait = type[index] === EventType.Deliver || type[index] === EventType.ReadEnd;
    if (endsWait && time[index] - since > longest.wait) longest = { wait: time[index] - since, end: index };
  }
  return longest;
}

/**
 * A function sets a limit, and returns the response while the limit still runs. Its caller, who reads the chunks as they
 * come, is then cut off by a timer that it knows nothing of. A limit that the reader sets itself is a deadline, and meant.
 */
function* coversTooMuch(evidence: Evidence, { index, value, about }: FactEvent, source: NodeId): Generator<Draft> {
  const { trace, replay, words } = evidence;
  const stream = evidence.outputOf(source);
  const [timer, fetched] = [trace.sites[about.site ?? 0], trace.sites[evidence.info(source).site]];
  const { amount: limit = 0, error = 0 } = about;
  const { sent } = replay.state(source);
  const isFlowing = sent > 0 && longestWait(evidence, stream).wait < limit / 2;
  const route = downstreamOf(evidence, stream);
  const consumers = consumersOf(evidence, stream);
  const isStreamed = isLive(httpOf(evidence, stream)) || consumers.some((node) => takesEachChunk(evidence, node));
  if (!isFlowing || !isStreamed || value > evidence.created(source) || timer.scope !== fetched.scope) return;

  const handles = new Set(route.flatMap((node) => [node, ...replay.graph.bodyOwnersOf(node)]));
  const isHandedOn =
    fetched.resultUse === "returned" ||
    evidence.facts("handed-on").some(({ node }) => handles.has(node)) ||
    consumers.some((node) => evidence.info(node).kind === "page");
  if (!isHandedOn) return;
  yield {
    kind: "misplaced-timeout",
    severity: "warning",
    title: msg`a time limit cuts off ${words.name(stream)}`,
    says: [
      msg`The time limit of ${formatTime(limit)}${words.on(timer)} cuts the body off after ${formatCount(sent, "chunk")}, though more were still coming`,
      msg`The signal of a ${code("fetch()")} covers the whole body, and not only the wait for the headers`,
    ],
    fix: msg`Abort from a ${code("setTimeout()")}, and clear that timer as soon as ${code("fetch()")} resolves`,
    link: LINKS.abortFetch,
    effect: whereSeen(evidence, error, index)?.moment ?? evidence.moment(index, evidence.info(source).site),
    cause: { position: Math.max(1, value), site: timer },
    nodes: [stream],
    root: index,
    error,
  };
}

/** A limit is lifted once the headers have come, and then the body, which is wanted whole, goes quiet for longer. */
function* coversTooLittle(evidence: Evidence, source: NodeId): Generator<Draft> {
  const cleared = clearedLimitOf(evidence, source);
  if (!cleared) return;
  const stream = evidence.outputOf(source);
  const { wait, end } = longestWait(evidence, stream);
  const { amount: limit = 0 } = cleared.about;
  if (wait <= limit || consumersOf(evidence, stream).some((node) => takesEachChunk(evidence, node))) return;
  yield {
    kind: "misplaced-timeout",
    severity: "warning",
    title: msg`the time limit does not cover ${evidence.words.name(stream)}`,
    says: [
      msg`This call waits ${formatTime(wait)} for a chunk, though the time limit was ${formatTime(limit)}`,
      msg`The timer was cleared${evidence.words.on(cleared.index)}, when only the headers had come`,
    ],
    fix: msg`Clear the timer only after the body has been read`,
    link: LINKS.abortFetch,
    effect: evidence.moment(end),
    cause: evidence.cause(cleared.index),
    nodes: [stream],
    root: cleared.index,
  };
}
