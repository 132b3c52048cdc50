// A failure stays a failure: an error upstream does not become a clean close, or a good status, downstream.
import { code, msg } from "../../../model/message";
import { EventType } from "../../../trace/events";
import { NEVER } from "../../../trace/state";
import type { DetailId, NodeId, NodeKind } from "../../../trace/types";
import { closingOf } from "../endings";
import type { Evidence } from "../evidence";
import { isAskedFor, isFromNetwork } from "../failures";
import type { Draft } from "../finding";
import { LINKS } from "../links";
import { failedFeed, failedPipe } from "../relays";
import { consumersOf, downloadCopiedInto, downloadsBehind, httpOf, siteOfConsumer } from "../routes";

export function* findSwallowedErrors(evidence: Evidence): Generator<Draft> {
  const caught = new Map(evidence.facts("closed-after-catch").map((fact) => [fact.node, fact]));
  const hasFailure = caught.size > 0 || [...evidence.errors()].length > 0;
  for (const { index, node: stream, other: closer } of hasFailure
    ? [...evidence.all(EventType.CloseRequest), ...evidence.all(EventType.Close)]
    : []) {
    if (
      !(closer === 0 || ["source", "writer"].includes(evidence.info(closer).kind) || evidence.site(index).inCatch) ||
      closingOf(evidence, stream) !== index
    )
      continue;
    // Any error counts in a `catch`. Elsewhere, the one just caught may be that of one bad line, which was skipped.
    const { error = 0 } = caught.get(closer)?.about ?? {};
    const endsInput = evidence.site(index).inCatch || isFromNetwork(evidence, error) || erroredAStream(evidence, error);
    const failed = (closer ? failedFeed(evidence, closer) : undefined) ?? failedPipe(evidence, stream);
    const swallowed =
      error && endsInput ? error : failed && failed.index < index ? failed.detail : thrownTooLate(evidence, index);
    // What was stopped on purpose may end quietly, but must not be kept as if it were whole.
    const isStored = (): boolean => consumersOf(evidence, stream).some((node) => evidence.info(node).kind === "cache");
    if (swallowed && (!isAskedFor(evidence, swallowed) || isStored())) yield closedOnError(evidence, index, swallowed);
  }
}

/** An error that was on its way out of a source when a `finally` block closed the stream, which then ignores it. */
function thrownTooLate(evidence: Evidence, closing: number): DetailId {
  const { node: stream, other: closer } = evidence.event(closing);
  const thrown = closer ? evidence.last(closer, [EventType.Throw]) : NEVER;
  if (thrown < closing || evidence.replay.state(stream).status !== "closed") return 0;
  const { detail } = evidence.event(thrown);
  return evidence.eventsWithError(detail)[0] < closing ? detail : 0;
}

function erroredAStream(evidence: Evidence, error: DetailId): boolean {
  return evidence.eventsWithError(error).some((index) => evidence.trace.events.type[index] === EventType.Error);
}

function closedOnError(evidence: Evidence, closing: number, error: DetailId): Draft {
  const { words } = evidence;
  const { node: stream, other: closer } = evidence.event(closing);
  const isIterator = evidence.info(closer).api === "ReadableStream.from";
  const isWritable = evidence.info(stream).kind === "writable";
  const caught = isIterator ? evidence.facts("caught").findLast(({ about }) => about.error === error) : undefined;
  const blamed = caught?.index ?? closing;
  const [consumer = 0] = consumersOf(evidence, stream);
  const seenAt = evidence.info(consumer).kind === "sink" && isWritable ? 0 : siteOfConsumer(evidence, consumer, stream);
  const isTermination = evidence.info(closer).kind === "transform";
  const method = isWritable ? "abort" : "error";
  const call = isWritable ? words.method(closer || stream, "abort(error)") : code("controller.error(error)");
  return {
    kind: "swallowed-error",
    severity: "warning",
    title: msg`${words.name(stream)} is closed as if nothing had failed`,
    says: [
      msg`${words.name(stream)} is closed${!caught && words.on(closing)} after the error ${words.error(error)}${caught && msg` is caught${words.on(blamed)}`}`,
      msg`So ${consumer ? words.name(consumer) : "its reader"} takes a part for the whole`,
    ],
    fix: isIterator
      ? msg`Let the error out of the generator, or throw it again`
      : msg`When something has failed, call ${call} instead of ${code(isTermination ? "terminate()" : "close()")}`,
    repairs: [{ edit: "pass-error", method, at: evidence.site(closing) }],
    link: LINKS.error,
    effect: evidence.moment(
      Math.max(closing, evidence.replay.state(stream).endedAt),
      seenAt || evidence.event(closing).site,
    ),
    cause: seenAt ? evidence.cause(blamed) : undefined,
    nodes: closer ? [stream, closer] : [stream],
    root: closing,
  };
}

/** A new Response that says 200 to a page, a client or a cache, round the body of one that failed or is partial. */
export function* findDroppedStatuses(evidence: Evidence): Generator<Draft> {
  const { words, replay } = evidence;
  if (evidence.nodesOfKind("page").length + evidence.nodesOfKind("cache").length === 0) return;
  for (const response of evidence.nodesOfKind("response")) {
    const [body] = replay.graph.bodiesOf(response);
    if (evidence.info(response).api !== "new Response" || !body || httpOf(evidence, response)?.status !== 200) continue;
    const copied = downloadCopiedInto(evidence, body);
    const [download, another] = copied ? [copied] : downloadsBehind(evidence, body);
    if (!download || another) continue;
    const stream = evidence.outputOf(download);
    const status = httpOf(evidence, stream)?.status ?? 0;
    const isCut = copied !== undefined && replay.state(stream).status === "errored";
    const consumers = consumersOf(evidence, body);
    const ofKind = (kind: NodeKind): NodeId | undefined => consumers.find((node) => evidence.info(node).kind === kind);
    const cache = replay.state(body).status === "closed" ? ofKind("cache") : undefined;
    const recipient = cache ?? (status === 206 ? undefined : ofKind("page"));
    if (!recipient || (status < 400 && status !== 206 && !isCut)) continue;
    const made = evidence.created(response);
    const what = status >= 400 ? "an error page" : "only a part of the resource";
    const wrapped = msg`${code("new Response()")}${words.on(made)}`;
    const keepStatus = cache
      ? msg`Store it only if the server's status is 200`
      : msg`Give the new response the same ${code("status")}, or check ${code("ok")} first`;
    yield {
      kind: cache ? "cached-failure" : "swallowed-error",
      severity: "warning",
      title: msg`${what} is passed on as a 200`,
      says: [
        msg`${words.name(recipient)} gets ${what} with the status 200`,
        isCut
          ? msg`The download failed, and ${wrapped} wraps what had come until then`
          : msg`The server answered ${String(status)}, but ${wrapped} does not keep that status`,
      ],
      fix: isCut ? msg`Pass the body on only if it was read to its end` : keepStatus,
      link: LINKS.response,
      effect: evidence.moment(made),
      cause: evidence.cause(isCut ? evidence.last(stream, [EventType.ReadEnd]) : evidence.created(download)),
      nodes: [response],
      root: made,
    };
  }
}
