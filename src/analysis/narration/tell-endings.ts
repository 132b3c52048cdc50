import { code, msg, type Message, type MessagePiece } from "../../model/message";
import { apiNoun } from "../../model/names";
import { queueLength } from "../../model/node-state";
import { excerpt } from "../../model/titles";
import { describeError, detailAt, type HazardDetail, type RefusalReason } from "../../trace/details";
import { EventType, FinishKind } from "../../trace/events";
import { formatCount, formatSize } from "../../trace/format";
import { NEVER } from "../../trace/state";
import type { NodeId } from "../../trace/types";
import type { EventContext, Teller } from "./event-context";

/** What a cancel or an error is about to throw away, as the tail of a sentence. */
function losses({ state }: EventContext): string {
  const queued = queueLength(state);
  return queued > 0 ? `, and ${formatCount(queued, "queued chunk is", "queued chunks are")} thrown away` : "";
}

export function queuedChunks({ state }: EventContext): string {
  const queued = queueLength(state);
  return queued === 1 ? "its queued chunk" : `its ${formatCount(queued, "queued chunk")}`;
}

function tellCloseRequest(context: EventContext): Message {
  const { node, other, state, nodeInfo, otherInfo } = context;
  const hasQueue = queueLength(state) > 0;
  if (nodeInfo.kind === "readable") {
    return msg`no more chunks will come to ${node}${hasQueue && `. It stays open for ${queuedChunks(context)} to be read`}`;
  }
  const asks = otherInfo.kind === "pipe" ? "has no more chunks to carry, so it asks" : "asks";
  return msg`${other} ${asks} ${node} to close${hasQueue && `, after ${queuedChunks(context)}`}`;
}

function tellClose({ node, nodeInfo }: EventContext): Message {
  if (nodeInfo.kind === "writable")
    return msg`${node} closes, because it has finished with every chunk that was written to it`;
  return msg`${node} closes: its queue is empty and no more chunks will come`;
}

export function tellCancel(context: EventContext): Message {
  const { node, other, nodeInfo, otherInfo, reason, event, replay } = context;
  if (nodeInfo.hiddenCopy) return msg`${context.maker(nodeInfo)} will not send the body again, so it drops ${node}`;
  if (otherInfo.kind === "tee") return msg`both branches are cancelled, so the tee cancels ${node}${losses(context)}`;
  if (otherInfo.kind === "pipe")
    return msg`${other} cannot continue, so it cancels ${node}, upstream${reason}${losses(context)}`;
  const cancels = otherInfo.api === "forAwait" ? "stops early, which cancels" : "cancels";
  const sibling = otherBranch(context);
  const rest = sibling ? replay.state(sibling, event.index) : undefined;
  const continues = rest?.status === "readable" && rest.closeRequestedAt === NEVER;
  return msg`${other} ${cancels} ${node}${reason}${losses(context)}${continues && ", but the tee continues for the other branch"}`;
}

function otherBranch({ replay, nodeInfo: { owner = 0 }, event }: EventContext): NodeId | undefined {
  if (replay.trace.nodes[owner].kind !== "tee") return undefined;
  return replay.graph.outgoing(owner).find(({ to }) => to !== event.node)?.to;
}

function tellError(context: EventContext): Message {
  const { node, other, nodeInfo, otherInfo, reason, event, replay } = context;
  const errored = msg`${node} is errored${reason}${losses(context)}`;
  if (otherInfo.kind === "tee") return msg`the tee passes the error to its branches, so ${errored}`;
  if (otherInfo.kind === "transform") {
    const [input, output] = [replay.graph.incoming(event.other)[0]?.from, replay.graph.outgoing(event.other)[0]?.to];
    const facing = replay.state((nodeInfo.kind === "writable" ? output : input) ?? 0, event.index);
    const side = `its ${nodeInfo.kind} side is errored${reason}${losses(context)}`;
    if (facing.cancelledAt !== NEVER) return msg`the cancel travels up through ${other}, so ${side}`;
    if (facing.abortedAt !== NEVER) return msg`the abort travels down through ${other}, so ${side}`;
    return errored;
  }
  return event.other === 0 || otherInfo.owner === event.node
    ? errored
    : msg`${other} errors ${node}${reason}${losses(context)}`;
}

function tellAbort({ node, other, otherInfo, reason }: EventContext): Message {
  if (otherInfo.kind === "pipe") return msg`${other} cannot continue, so it aborts ${node}, downstream${reason}`;
  return msg`${other} aborts ${node}${reason}, so nothing more will be written`;
}

export function amountReceived({ state }: EventContext): string {
  return formatSize(state.receivedBytes, state.receivedCharacters) || formatCount(state.received, "chunk");
}

function tellFinish(context: EventContext): Message {
  const { node, nodeInfo, state, reason, event } = context;
  const { kind } = nodeInfo;
  const chunks = formatCount(state.received, "chunk");
  if (event.value === FinishKind.Failed)
    return msg`${node} fails${reason}${kind === "pipe" && " and releases both locks"}`;
  if (event.value === FinishKind.Cancelled) return msg`${node} stops early, because it was cancelled`;
  if (kind === "source") return msg`${node} has sent everything`;
  if (kind === "tee") return msg`${node} is done, after ${chunks}`;
  if (kind === "pipe") return msg`${node} is done after ${chunks}, and releases both locks`;
  if (state.received === 0) return msg`${node} is done, with nothing to read`;
  return msg`${node} has ${kind === "sink" ? "received" : "read"} the whole body (${amountReceived(context)})`;
}

function howEnded({ replay, event }: EventContext): string {
  const { status, cancelledAt, abortedAt, closeRequestedAt } = replay.state(event.other || event.node, event.index);
  if (cancelledAt !== NEVER) return "was cancelled";
  if (abortedAt !== NEVER) return "was aborted";
  if (status === "closed" || status === "errored" || status === "erroring") return `is ${status}`;
  return closeRequestedAt === NEVER ? "has ended" : "is closing";
}

const WHY_REFUSED: Partial<Record<RefusalReason, (culprit: MessagePiece, context: EventContext) => MessagePiece>> = {
  used: (culprit) => msg`${culprit} has been used, and a body can be read only once`,
  locked: (culprit) => msg`${culprit} is locked, and only one thing at a time can hold a stream's lock`,
  released: () => "its lock has been released",
  ended: (culprit, context) => msg`${culprit} ${howEnded(context)}`,
  "not-bytes": (_, { event, chunk }) => `it needs bytes, and ${event.chunk ? chunk : "a chunk"} is something else`,
  detached: () => "its buffer was given to a stream, which detached it",
  "not-byte-stream": (culprit) => msg`${culprit} is not a byte stream`,
  "body-not-allowed": () => "a GET or HEAD request cannot have a body",
  "status-has-no-body": () => "a response with that status cannot have a body",
  "missing-duplex": () => msg`a stream as a request body needs ${code('duplex: "half"')}`,
  "cannot-resend": () => "a body given as a stream cannot be sent again",
  "cache-method": () => "a cache stores only GET requests",
  "cache-scheme": () => "a cache stores only http and https URLs",
  "cache-partial": () => "a cache does not store a partial (206) response",
  "cache-vary": () => msg`a cache does not store a response with ${code("Vary: *")}`,
  "cache-status": () => "the response's status is not OK",
};

function tellRefusal(context: EventContext): MessagePiece {
  const { replay, event } = context;
  const refusal = detailAt(replay.trace, event.detail, "refusal");
  if (!refusal) return "a call is refused";
  const culprit = event.other || event.node;
  const why = WHY_REFUSED[refusal.reason]?.(culprit ? context.noun(culprit) : "the stream", context);
  return msg`${apiNoun(refusal.operation)} fails${why ? msg`: ${why}` : context.aside(refusal.error)}`;
}

const HAZARDS: Partial<Record<HazardDetail["hazard"], (text: string, chunk: string) => MessagePiece>> = {
  "stringified-body": (text) =>
    text
      ? `the value is not a kind of body, so it silently becomes the text “${text}”`
      : "an array is not a kind of body, so it silently becomes its items joined by commas",
  "detached-buffer": () => "the program uses a buffer that it gave to a stream, which detached it",
  "split-character": (text, chunk) => `${chunk} is cut inside a character, so decoding it alone gives “${text}”`,
  "split-json": (_, chunk) => `${chunk} is cut inside some JSON, so the piece cannot be parsed alone`,
  "wait-until-rejected": () => msg`a promise that was given to ${code("waitUntil()")} rejects`,
  "wait-until-function": () => msg`${code("waitUntil()")} is given a function, which it does not call`,
  "response-rejected": () => "the promise of the response rejects",
};

function tellHazard({ replay, event, chunk }: EventContext): MessagePiece {
  const hazard = detailAt(replay.trace, event.detail, "hazard");
  const told = hazard && HAZARDS[hazard.hazard]?.(excerpt(hazard.text), event.chunk ? chunk : "a chunk");
  return told ?? "the program does something that is allowed, but may be a mistake";
}

function tellLog({ replay, event }: EventContext): string {
  const line = detailAt(replay.trace, event.detail, "console");
  return line?.image ? "the program shows a picture on its page" : `the program prints “${excerpt(line?.text ?? "")}”`;
}

function tellUncaught({ replay, event }: EventContext): string {
  const error = detailAt(replay.trace, event.detail, "error");
  return `nothing catches ${error ? excerpt(describeError(error)) : "an error"}`;
}

/** Events that end things, or report on the program. */
export const endingTellers = {
  [EventType.Discard]: ({ chunk, node }) => msg`${chunk} is thrown away, because ${node} has ended`,
  [EventType.CloseRequest]: tellCloseRequest,
  [EventType.Close]: tellClose,
  [EventType.Cancel]: tellCancel,
  [EventType.CancelSettled]: ({ node }) => msg`the promise from cancelling ${node} settles`,
  [EventType.Abort]: tellAbort,
  [EventType.Erroring]: ({ node, reason }) =>
    msg`${node} takes no more writes${reason}, and will be errored once its current write ends`,
  [EventType.Error]: tellError,
  [EventType.Finish]: tellFinish,
  [EventType.Refuse]: tellRefusal,
  [EventType.Hazard]: tellHazard,
  [EventType.Signal]: () => "the pipe's signal aborts",
  [EventType.Remark]: ({ text }) => text || "the run continues",
  [EventType.Log]: tellLog,
  [EventType.Uncaught]: tellUncaught,
} satisfies Record<number, Teller>;
