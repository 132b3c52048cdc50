// Everything ends: by the end of a run, each download and each source that holds something has been read or cancelled.
import { groupBy } from "../../../model/collections";
import { code, msg, type Message } from "../../../model/message";
import { Callback, EventType, type TraceEvent } from "../../../trace/events";
import { formatBytes } from "../../../trace/format";
import { NEVER } from "../../../trace/state";
import type { NodeId } from "../../../trace/types";
import { rootOfEnding, tellEnding } from "../endings";
import type { Evidence } from "../evidence";
import type { Advice, Draft } from "../finding";
import { LINKS } from "../links";
import { fedBy } from "../relays";
import { downstreamOf, headerOf, httpOf, isLive, upstreamOf } from "../routes";
import { refusals } from "../refusals";
import { apiName } from "../words";

/** Less than this fits in the buffers of a connection, which is then free again. */
export const COSTLY_BYTES = 16_000;
/** A parser may stop at its last message, before the line break after it. */
const TRAILING_BYTES = 16;
const MANY = 5;

interface Leak {
  source: NodeId;
  stream: NodeId;
  /** The release of its last reader, the statement that left its response or reader behind, or else its last read. */
  left?: TraceEvent;
}

export function* findLeftOpen(evidence: Evidence): Generator<Draft> {
  if (evidence.trace.end.kind !== "finished") return;
  const sources = evidence.nodesOfKind("source");
  const open = new Set(sources.filter((source) => isLeftOpen(evidence, source)));
  if (open.size === 0) return;
  const refused = new Set(
    [...refusals(evidence)].flatMap(({ reason, node, other }) => (reason === "ended" ? [] : [node, other])),
  );
  const exits = new Map(
    [...evidence.facts("left"), ...evidence.facts("handed-on")]
      .sort((a, b) => a.index - b.index)
      .map((exit) => [exit.node, exit]),
  );

  const leaks: Leak[] = [];
  for (const source of open) {
    const stream = evidence.outputOf(source);
    const onward = downstreamOf(evidence, stream);
    const handles = onward.flatMap((node) => [node, ...evidence.replay.graph.bodyOwnersOf(node)]);
    if (
      handles.some((node) => refused.has(node)) ||
      upstreamOf(evidence, stream).some((node) => node !== source && open.has(node))
    )
      continue;
    const untold = untoldByPump(evidence, stream, onward);
    const exit = handles.flatMap((node) => exits.get(node) ?? []).sort((a, b) => b.index - a.index)[0];
    const isLeft = exit?.about.fact === "left" && exit.index > evidence.last(stream, [EventType.Deliver]);
    if (untold) yield untold;
    else if (!exit && lostRace(evidence, source)) yield leftByRace(evidence, source);
    else
      leaks.push({
        source,
        stream,
        left: releaseOf(evidence, stream) ?? (isLeft ? exit : lastReadOf(evidence, stream)),
      });
  }

  const madeAt = groupBy(
    sources.filter((source) => evidence.isDownload(source)),
    (source) => evidence.info(source).site,
  );
  for (const alike of groupBy(leaks, ({ source, left }) => `${evidence.info(source).site} ${left?.site}`).values()) {
    const { source } = alike[0];
    if (evidence.isDownload(source))
      yield unreadBodies(evidence, alike, madeAt.get(evidence.info(source).site)?.length ?? 1);
    else yield neverCancelled(evidence, alike[0]);
  }
}

function releaseOf(evidence: Evidence, first: NodeId): TraceEvent | undefined {
  const stream = lastStreamOf(evidence, first);
  const last = evidence.last(stream, [EventType.Lock, EventType.Unlock]);
  const release = last === NEVER ? undefined : evidence.event(last);
  return release?.type === EventType.Unlock && evidence.info(release.other).userDriven ? release : undefined;
}

function lastReadOf(evidence: Evidence, first: NodeId): TraceEvent | undefined {
  const read = evidence.last(lastStreamOf(evidence, first), [EventType.Read]);
  return read === NEVER ? undefined : evidence.event(read);
}

/** Whether a fetch was in a race, and its response came to nobody. */
function lostRace(evidence: Evidence, source: NodeId): boolean {
  const stream = evidence.outputOf(source);
  const { graph } = evidence.replay;
  const isUntouched =
    evidence.replay.state(stream).holder === 0 && !graph.bodyOwnersOf(stream).some((owner) => graph.variable(owner));
  return (
    isUntouched &&
    evidence
      .facts("race-over")
      .some(({ index, value }) => index < evidence.created(source) && value === evidence.info(source).calledAt)
  );
}

function leftByRace(evidence: Evidence, source: NodeId): Draft {
  const fetched = evidence.created(source);
  return {
    kind: "unread-body",
    // A worker that races its cache against the network expects one of them to lose.
    severity: evidence.nodesOfKind("cache").length > 0 ? "note" : "warning",
    title: msg`a ${apiName("fetch")} loses a race, and goes on`,
    says: [
      msg`${code("Promise.race()")} does not stop the ${apiName("fetch")} that loses`,
      "Its response comes later, and its body is neither read nor cancelled",
    ],
    fix: msg`Give that ${apiName("fetch")} a ${code("signal")}, and abort it when the race is lost`,
    link: LINKS.abortFetch,
    effect: evidence.moment(fetched),
    nodes: evidence.outputsOf(source),
    root: fetched,
  };
}

function isLeftOpen(evidence: Evidence, source: NodeId): boolean {
  const isDownload = evidence.isDownload(source);
  if (!isDownload && !evidence.hasCallback(source, Callback.Cancel)) return false;
  const stream = evidence.outputOf(source);
  const { status, closeRequestedAt, waitingReads, sent } = evidence.replay.state(stream);
  if (status !== "readable" || closeRequestedAt !== NEVER || waitingReads > 0) return false;
  if (!isDownload) return sent > 0;
  // A relay that is cut off has not stopped of its own accord, however little is left.
  const mayTrail = sent > 0 && !untoldByPump(evidence, stream, downstreamOf(evidence, stream));
  return (bytesLeft(evidence, source) ?? Infinity) > (mayTrail ? TRAILING_BYTES : 0);
}

/** How much of a download has yet to come, where the trace tells. */
function bytesLeft(evidence: Evidence, source: NodeId): number | undefined {
  const { sent, sentBytes } = evidence.replay.state(source);
  const http = httpOf(evidence, evidence.outputOf(source));
  const length = Number(headerOf(http, "content-length"));
  if (length >= 0 && !headerOf(http, "content-encoding")) return length - sentBytes;
  const { expectedChunks } = evidence.info(source);
  return sent > 0 && expectedChunks !== undefined
    ? Math.round(((expectedChunks - sent) * sentBytes) / sent)
    : undefined;
}

function unreadBodies(evidence: Evidence, alike: Leak[], total: number): Draft {
  const { name, on, from } = evidence.words;
  const [{ source, stream, left }] = alike;
  const fetched = evidence.created(source);
  const [response] = evidence.replay.graph.bodyOwnersOf(stream);
  const isBegun = evidence.replay.state(lastStreamOf(evidence, stream)).sent > 0;
  const sizes = alike.map((leak) => bytesLeft(evidence, leak.source));
  const bytes = sizes.reduce((sum: number, size) => sum + (size ?? 0), 0);
  const request = evidence.trace.details[evidence.info(source).request ?? 0];
  const isReceipt = request.type === "http" && request.method !== "GET" && alike.length === total;
  const isCostly = isBegun ? sizes[0] !== undefined : isLive(httpOf(evidence, stream));
  const neglect = isBegun ? "read only in part, and never cancelled" : "neither read nor cancelled";
  const some = alike.length === total ? msg`all ${total}` : msg`${alike.length} of the ${total}`;
  const subject =
    total === 1
      ? msg`the body of ${name(response ?? source)} is`
      : msg`${some} responses${from(fetched)} ${alike.length === 1 ? "has a body that is" : "have a body that is"}`;
  return {
    kind: "unread-body",
    severity: isCostly || bytes >= COSTLY_BYTES || alike.length >= (isReceipt ? MANY : 2) ? "warning" : "note",
    title: msg`${subject} left open`,
    says: [
      msg`${subject} ${neglect}`,
      left &&
        msg`${alike.length > 1 ? "They are" : "It is"} ${left.type === EventType.Read ? "last read" : "left behind"}${on(left.index)}`,
      `${alike.length > 1 ? "Each" : "It"} keeps a connection busy${bytes >= COSTLY_BYTES ? `, with ${formatBytes(bytes)} still to come` : ""}`,
    ],
    ...adviceToCancel(evidence, alike[0]),
    link: LINKS.cancel,
    effect: evidence.moment(fetched),
    cause: left && evidence.cause(left.index),
    nodes: [stream],
    root: fetched,
  };
}

function neverCancelled(evidence: Evidence, leak: Leak): Draft {
  const name = evidence.words.name(leak.stream);
  const lastTouch = evidence.last(lastStreamOf(evidence, leak.stream), [
    EventType.Read,
    EventType.Unlock,
    EventType.Lock,
  ]);
  return {
    kind: "source-not-stopped",
    severity: "warning",
    title: msg`the source of ${name} is never told to stop`,
    says: [
      msg`${name} is read only in part, and never cancelled`,
      msg`So the ${code("cancel()")} of its source never runs, and what the source holds is not let go`,
    ],
    ...adviceToCancel(evidence, leak),
    link: LINKS.cancel,
    effect: evidence.cause(lastTouch) ?? evidence.moment(evidence.created(leak.source)),
    cause: leak.left && evidence.cause(leak.left.index),
    nodes: [leak.stream],
    root: evidence.created(leak.source),
  };
}

/** The open stream at the far end of the pipes and branches that begin at this one, which is the one to cancel. */
function lastStreamOf(evidence: Evidence, stream: NodeId): NodeId {
  const isOpen = (node: NodeId): boolean =>
    evidence.info(node).kind === "readable" && evidence.replay.state(node).status === "readable";
  const isPassedOn = (node: NodeId): boolean =>
    ["pipe", "tee"].includes(evidence.info(evidence.replay.state(node).holder).kind);
  return downstreamOf(evidence, stream).find((node) => isOpen(node) && !isPassedOn(node)) ?? stream;
}

function adviceToCancel(evidence: Evidence, { source, stream: first, left }: Leak): Advice {
  const { graph } = evidence.replay;
  const stream = lastStreamOf(evidence, first);
  const { holder } = evidence.replay.state(stream);
  const released = evidence.last(stream, [EventType.Unlock]);
  const reader = holder || (released === NEVER ? 0 : evidence.event(released).other);
  const isByReader = evidence.info(reader).userDriven && evidence.info(reader).api !== "forAwait";
  const handle = isByReader ? reader : evidence.bodyOwnerOf(stream) || stream;
  const through = evidence.info(handle).kind === "response" ? "body" : "itself";
  const variable = graph.variable(handle);
  const call = code(
    `${variable ?? (isByReader ? "reader" : through === "body" ? "response" : "stream")}${through === "body" ? ".body?" : ""}.cancel()`,
  );
  const leaving =
    isByReader && released !== NEVER ? released : (left?.index ?? (isByReader ? NEVER : evidence.created(source)));
  const when: Message = isByReader && released !== NEVER ? msg` before ${apiName("releaseLock")}` : [];
  return {
    fix: msg`Call ${call}${when} when you do not need ${evidence.replay.state(stream).sent > 0 ? "the rest" : "the body"}`,
    repairs:
      variable && leaving !== NEVER ? [{ edit: "cancel", variable, through, at: evidence.site(leaving) }] : undefined,
  };
}

/** The program pumps this stream into another, whose reader has left, and does not pass that on. */
function untoldByPump(evidence: Evidence, stream: NodeId, onward: NodeId[]): Draft | undefined {
  const { name, method } = evidence.words;
  for (const reader of onward.filter(
    (node) => evidence.info(node).kind === "reader" && evidence.info(node).userDriven,
  )) {
    for (const pump of fedBy(evidence, reader)) {
      const output = evidence.outputOf(pump);
      const { cancelledAt, endedAt, status } = evidence.replay.state(output);
      const ending = rootOfEnding(evidence, status === "errored" ? endedAt : cancelledAt);
      if (ending === NEVER || evidence.event(ending).type !== EventType.Cancel) continue;
      const cancel = method(reader, "cancel(reason)");
      const isSource = evidence.info(pump).kind === "source";
      const forSource = evidence.hasCallback(pump, Callback.Cancel)
        ? msg`Call ${cancel} in the ${code("cancel()")} of that source`
        : msg`Give that source a ${code("cancel(reason)")} method that calls ${cancel}`;
      return {
        kind: "source-not-stopped",
        severity: "warning",
        title: msg`${name(stream)} stays open after its reader has left`,
        says: [
          tellEnding(evidence, ending),
          msg`The ${isSource ? "source" : "code"} that feeds it does not pass that on, so ${name(stream)} stays open`,
        ],
        fix: isSource ? forSource : msg`When a write fails, call ${cancel}`,
        link: LINKS.cancel,
        effect: evidence.moment(ending, evidence.info(evidence.producerOf(stream)).site),
        cause: evidence.cause(evidence.created(pump)),
        nodes: [pump, stream],
        root: ending,
      };
    }
  }
  return undefined;
}
