import { apiWords } from "../../trace/apis";
import { describeError, detailAt, type RefusalReason } from "../../trace/details";
import { EventType, FinishKind } from "../../trace/events";
import { formatBytes, formatCount } from "../../trace/format";
import { NEVER } from "../../trace/state";
import type { NodeId } from "../../trace/types";
import { asCode, excerpt, reasonAside } from "./names";
import type { EventContext, Teller } from "./event-context";

/** What a cancel or an error is about to throw away, as the tail of a sentence. */
function losses({ state }: EventContext): string {
  const queued = state.queueTail - state.queueHead;
  return queued > 0 ? `, and ${formatCount(queued, "queued chunk is", "queued chunks are")} thrown away` : "";
}

export function queuedChunks({ state }: EventContext): string {
  const queued = state.queueTail - state.queueHead;
  return queued === 1 ? "its queued chunk" : `its ${formatCount(queued, "queued chunk")}`;
}

function tellCloseRequest(context: EventContext): string {
  const { node, other, state, nodeInfo, otherInfo } = context;
  const isEmpty = state.queueTail === state.queueHead;
  if (nodeInfo.kind === "readable")
    return `No more chunks will come to ${node}${isEmpty ? "" : `; it stays open for ${queuedChunks(context)} to be read`}`;
  const asks = otherInfo.kind === "pipe" ? `${other} has no more to carry, so it asks` : `${other} asks`;
  return `${asks} ${node} to close${isEmpty ? "" : `, after ${queuedChunks(context)}`}`;
}

function tellClose({ node, nodeInfo }: EventContext): string {
  if (nodeInfo.kind === "writable") return `${node} closes, as everything written to it has been dealt with`;
  return `${node} closes: its queue is empty and no more chunks will come`;
}

export function tellCancel(context: EventContext): string {
  const { node, other, nodeInfo, otherInfo, reason, event, replay } = context;
  if (nodeInfo.hiddenCopy) return `${context.maker(nodeInfo)} will not send the body again, so it drops ${node}`;
  if (otherInfo.kind === "tee") return `both branches are cancelled, so the tee cancels ${node}${losses(context)}`;
  if (otherInfo.kind === "pipe")
    return `${other} cannot go on, so it cancels ${node}, upstream${reason}${losses(context)}`;
  const cancels = otherInfo.api === "forAwait" ? `${other} is left early, which cancels` : `${other} cancels`;
  const sibling = otherBranch(context);
  const rest = sibling ? replay.state(sibling, event.index) : undefined;
  if (rest?.status === "readable" && rest.closeRequestedAt === NEVER)
    return `${cancels} ${node}${reason}${losses(context)}, but the tee goes on for the other branch`;
  return `${cancels} ${node}${reason}${losses(context)}`;
}

function otherBranch({ replay, nodeInfo: { owner = 0 }, event }: EventContext): NodeId | undefined {
  if (replay.trace.nodes[owner].kind !== "tee") return undefined;
  return replay.graph.outgoing(owner).find(({ to }) => to !== event.node)?.to;
}

function tellError(context: EventContext): string {
  const { node, other, nodeInfo, otherInfo, reason, event, replay } = context;
  const errored = `${node} is errored${reason}${losses(context)}`;
  if (otherInfo.kind === "tee") return `the tee passes the error on, so ${errored}`;
  if (otherInfo.kind === "transform") {
    const [input, output] = [replay.graph.incoming(event.other)[0]?.from, replay.graph.outgoing(event.other)[0]?.to];
    const facing = replay.state((nodeInfo.kind === "writable" ? output : input) ?? 0, event.index);
    const side = `its ${nodeInfo.kind} side is errored${reason}${losses(context)}`;
    if (facing.cancelledAt !== NEVER) return `the cancel travels up through ${other}, so ${side}`;
    if (facing.abortedAt !== NEVER) return `the abort travels down through ${other}, so ${side}`;
    return errored;
  }
  return event.other === 0 || otherInfo.owner === event.node
    ? errored
    : `${other} errors ${node}${reason}${losses(context)}`;
}

function tellAbort({ node, other, otherInfo, reason }: EventContext): string {
  if (otherInfo.kind === "pipe") return `${other} cannot go on, so it aborts ${node}, downstream${reason}`;
  return `${other} aborts ${node}${reason}, so nothing more will be written`;
}

function tellFinish({ node, nodeInfo: { kind }, state, reason, event }: EventContext): string {
  const amount = state.receivedBytes > 0 ? formatBytes(state.receivedBytes) : formatCount(state.received, "chunk");
  if (event.value === FinishKind.Failed)
    return kind === "pipe" ? `${node} gives up${reason} and releases both locks` : `${node} fails${reason}`;
  if (event.value === FinishKind.Cancelled) return `${node} stops early, as it was cancelled`;
  if (kind === "source") return `${node} has sent everything`;
  if (kind === "tee") return `${node} is done, after ${formatCount(state.received, "chunk")}`;
  if (kind === "pipe") return `${node} is done after ${formatCount(state.received, "chunk")}, and releases both locks`;
  if (state.received === 0) return `${node} is done, with nothing to read`;
  return `${node} has ${kind === "sink" ? "received" : "read"} the whole body (${amount})`;
}

function howEnded({ replay, event }: EventContext): string {
  const { status, cancelledAt, abortedAt, closeRequestedAt } = replay.state(event.other || event.node, event.index);
  if (cancelledAt !== NEVER) return "was cancelled";
  if (abortedAt !== NEVER) return "was aborted";
  if (status === "closed" || status === "errored" || status === "erroring") return `is ${status}`;
  return closeRequestedAt === NEVER ? "has ended" : "is closing";
}

const WHY_REFUSED: Partial<Record<RefusalReason, (culprit: string, context: EventContext) => string>> = {
  used: (culprit) => `${culprit} has been used, and a body can be read only once`,
  locked: (culprit) => `${culprit} is locked, and a stream has one holder at a time`,
  released: () => "the lock has been given back",
  ended: (culprit, context) => `${culprit} ${howEnded(context)}`,
  "not-bytes": (_, { event, chunk }) => `${event.chunk ? chunk : "a chunk"} is not the bytes that it needs`,
  detached: () => "its buffer was handed over and is detached",
  "not-byte-stream": (culprit) => `${culprit} is not a byte stream`,
  "body-not-allowed": () => "a GET or HEAD request cannot have a body",
  "status-has-no-body": () => "a response with that status cannot have a body",
  "missing-duplex": () => 'a stream as a request body needs duplex: "half"',
  "cannot-resend": () => "a body given as a stream cannot be sent again",
  "cache-method": () => "a cache stores only GET requests",
  "cache-scheme": () => "a cache stores only http and https URLs",
  "cache-partial": () => "a cache does not store a partial (206) response",
  "cache-vary": () => "a cache does not store a response with Vary: *",
  "cache-status": () => "the response's status is not OK",
};

function tellRefusal(context: EventContext): string {
  const { replay, event } = context;
  const refusal = detailAt(replay.trace, event.detail, "refusal");
  if (!refusal) return "a call is refused";
  const culprit = event.other || event.node;
  const why = WHY_REFUSED[refusal.reason]?.(culprit ? context.noun(culprit) : "the stream", context);
  return `${asCode(apiWords(refusal.operation))} fails${why ? `: ${why}` : reasonAside(replay, refusal.error)}`;
}

function tellHazard({ replay, event, chunk }: EventContext): string {
  const hazard = detailAt(replay.trace, event.detail, "hazard");
  const piece = event.chunk ? chunk : "a chunk";
  if (hazard?.hazard === "stringified-body" && !hazard.text)
    return "an array is not a kind of body, so it silently becomes its items joined by commas";
  if (hazard?.hazard === "stringified-body")
    return `the value is not a kind of body, so it silently becomes the text “${excerpt(hazard.text)}”`;
  if (hazard?.hazard === "detached-buffer")
    return "the program uses a buffer that it handed to a stream, which detached it";
  if (hazard?.hazard === "split-character")
    return `${piece} is cut inside a character, so decoding it alone gives “${excerpt(hazard.text)}”`;
  return `${piece} is cut inside some JSON, so the piece cannot be parsed alone`;
}

function tellLog({ replay, event }: EventContext): string {
  const line = detailAt(replay.trace, event.detail, "console");
  return line?.image ? "the program shows a picture on its page" : `the program prints “${excerpt(line?.text ?? "")}”`;
}

function tellUncaught({ replay, event }: EventContext): string {
  const error = detailAt(replay.trace, event.detail, "error");
  return `Nothing catches ${error ? excerpt(describeError(error)) : "an error"}`;
}

/** Events that end things, or report on the program. */
export const endingTellers = {
  [EventType.Discard]: ({ chunk, node }) => `${chunk} is thrown away, as ${node} has ended`,
  [EventType.CloseRequest]: tellCloseRequest,
  [EventType.Close]: tellClose,
  [EventType.Cancel]: tellCancel,
  [EventType.CancelSettled]: ({ node }) => `the promise from cancelling ${node} settles`,
  [EventType.Abort]: tellAbort,
  [EventType.Erroring]: ({ node, reason }) =>
    `${node} takes no more writes${reason}, and will be errored once its work in hand ends`,
  [EventType.Error]: tellError,
  [EventType.Finish]: tellFinish,
  [EventType.Refuse]: tellRefusal,
  [EventType.Hazard]: tellHazard,
  [EventType.Signal]: () => "the pipe's signal aborts",
  [EventType.Remark]: ({ text }) => text || "the run goes on",
  [EventType.Log]: tellLog,
  [EventType.Uncaught]: tellUncaught,
} satisfies Record<number, Teller>;
