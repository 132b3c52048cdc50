import { describeError, detailAt, type RefusalReason } from "../../trace/details";
import { EventType, Outcome } from "../../trace/events";
import { formatBytes, formatCount } from "../../trace/format";
import { excerpt, reasonAside } from "./names";
import type { Scene, Teller } from "./scene";

/** What a cancel or an error is about to throw away, as the tail of a sentence. */
function losses({ state }: Scene): string {
  const queued = state.queueTail - state.queueHead;
  return queued > 0 ? `, and ${formatCount(queued, "queued chunk is", "queued chunks are")} thrown away` : "";
}

function tellCloseRequest({ node, other, state, event }: Scene): string {
  const queued = state.queueTail - state.queueHead;
  const asks = event.other === 0 ? `${node} is asked to close` : `${other} asks ${node} to close`;
  return queued > 0
    ? `${asks}, which it will once its ${formatCount(queued, "queued chunk has", "queued chunks have")} left`
    : asks;
}

function tellClose({ node, nodeInfo }: Scene): string {
  if (nodeInfo.kind === "writable") return `${node} closes, as everything written to it has been dealt with`;
  return `${node} closes: its queue is empty and no more chunks will come`;
}

function tellCancel(scene: Scene): string {
  const { node, other, otherInfo, reason, event } = scene;
  if (event.other !== 0 && otherInfo.kind === "tee")
    return `both branches are cancelled, so the tee cancels ${node}${losses(scene)}`;
  if (event.other !== 0 && otherInfo.kind === "pipe")
    return `the pipe carries the cancel upstream to ${node}${reason}${losses(scene)}`;
  return `${other} cancels ${node}${reason}, which closes it${losses(scene)}`;
}

function tellError(scene: Scene): string {
  const { node, other, reason, event } = scene;
  const from = event.other === 0 || event.other === event.node ? "" : ` by ${other}`;
  return `${node} is errored${from}${reason}${losses(scene)}`;
}

function tellFinish({ node, nodeInfo, state, reason, event }: Scene): string {
  if (event.value === Outcome.Failed) return `${node} fails${reason}`;
  if (event.value === Outcome.Cancelled) return `${node} stops early, as it was cancelled`;
  if (nodeInfo.kind === "source") return `${node} has sent everything`;
  if (nodeInfo.kind === "pipe" || nodeInfo.kind === "tee")
    return `${node} is done, after ${formatCount(state.received, "chunk")}`;
  return `${node} is done, having read ${state.receivedBytes > 0 ? formatBytes(state.receivedBytes) : formatCount(state.received, "chunk")}`;
}

const WHY_REFUSED: Partial<Record<RefusalReason, (culprit: string) => string>> = {
  used: (culprit) => `${culprit} has been used, and a body can be read only once`,
  locked: (culprit) => `${culprit} is locked, and a stream has one holder at a time`,
  released: () => "the lock has been given back",
  ended: (culprit) => `${culprit} is closing or has ended`,
  "not-bytes": () => "a body's chunks must be Uint8Arrays",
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

function tellRefusal(scene: Scene): string {
  const { replay, event } = scene;
  const refusal = detailAt(replay.trace, event.detail, "refusal");
  if (!refusal) return "a call is refused";
  const culprit = event.other || event.node;
  const why = WHY_REFUSED[refusal.reason]?.(culprit ? scene.noun(culprit) : "the stream");
  return `${refusal.operation} fails${why ? `: ${why}` : reasonAside(replay, refusal.error)}`;
}

function tellHazard({ replay, event, chunk }: Scene): string {
  const hazard = detailAt(replay.trace, event.detail, "hazard");
  const piece = event.chunk ? chunk : "a chunk";
  if (hazard?.hazard === "stringified-body")
    return `the value is not a kind of body, so it silently becomes the text “${excerpt(hazard.text)}”`;
  if (hazard?.hazard === "detached-buffer")
    return "the program uses a buffer that it handed to a stream, which detached it";
  if (hazard?.hazard === "split-character")
    return `${piece} is cut inside a character, so decoding it alone gives “${excerpt(hazard.text)}”`;
  return `${piece} is cut inside some JSON, so the piece cannot be parsed alone`;
}

function tellLog({ replay, event }: Scene): string {
  const line = detailAt(replay.trace, event.detail, "console");
  return line?.image ? "the program shows a picture on its page" : `the program prints “${excerpt(line?.text ?? "")}”`;
}

function tellUncaught({ replay, event }: Scene): string {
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
  [EventType.Abort]: ({ node, other, reason }) => `${other} aborts ${node}${reason}, so nothing more will be written`,
  [EventType.Erroring]: ({ node, reason }) => `${node} will be errored${reason} once its sink is idle`,
  [EventType.Error]: tellError,
  [EventType.Finish]: tellFinish,
  [EventType.Refuse]: tellRefusal,
  [EventType.Hazard]: tellHazard,
  [EventType.Remark]: ({ text }) => text || "the run goes on",
  [EventType.Log]: tellLog,
  [EventType.Uncaught]: tellUncaught,
} satisfies Record<number, Teller>;
