import { conditionOf, queueLength, type Condition, type States } from "../../model/node-state";
import { shortUrl } from "../../model/titles";
import { isFull } from "../../trace/backpressure";
import { describeError, detailAt } from "../../trace/details";
import { Callback, nameIn, Route } from "../../trace/events";
import { formatBytes, formatCount } from "../../trace/format";
import type { Replay } from "../../trace/replay";
import { NEVER, type NodeState } from "../../trace/state";
import type { NodeId } from "../../trace/types";

export type Tone = "plain" | "busy" | "pressure" | "good" | "bad";

/** A few words on how a node stands. Where room is short, the later wordings are tried. */
export interface Phrase {
  wordings: string[];
  tone: Tone;
}

export function phrase(tone: Tone, ...wordings: string[]): Phrase {
  return { wordings, tone };
}

const ROUNDED = new Intl.NumberFormat("en-US", { maximumFractionDigits: 1 });
const CANCELLED = phrase("plain", "⊘ cancelled", "cancelled");
export const ENDINGS: Partial<Record<Condition, Phrase>> = {
  failed: phrase("bad", "✕ failed"),
  cancelled: CANCELLED,
  released: phrase("plain", "released"),
  done: phrase("good", "✓ done"),
};

/** The word in a stream's corner. One that only says what kind of stream it is gives way to a long name. */
export function streamTag({ trace }: Replay, stream: NodeId, state: NodeState): Phrase {
  const condition = conditionOf(state);
  if (condition === "failed") return phrase("bad", `✕ ${state.status}`);
  if (condition === "cancelled") return CANCELLED;
  if (condition === "done") return phrase("good", "✓ closed");
  if (condition === "closing") return phrase("plain", "closing");
  return phrase("plain", ...(trace.nodes[stream].bytes ? ["byte stream"] : []), state.status, "");
}

export function streamStatus(replay: Replay, stream: NodeId, state: NodeState, isNeverRead: boolean): Phrase {
  const { trace } = replay;
  const queued = queueLength(state);
  if (conditionOf(state) === "failed") {
    const error = detailAt(trace, state.reason, "error");
    const given = error && describeError(error) !== "undefined" ? [describeError(error), error.name] : [];
    const plain = state.abortedAt !== NEVER ? "aborted" : given[0] ? "errored" : "no reason given";
    return phrase("bad", ...given.filter(Boolean), plain);
  }
  if (state.cancelPending) return phrase("busy", "cancel() is waiting");
  if (state.discarded > 0) return phrase("plain", `${formatCount(state.discarded, "chunk")} dropped`);
  if (state.status === "closed") return phrase("plain", `${formatCount(state.sent, "chunk")} passed`);

  const { unit, hiddenCopy } = trace.nodes[stream];
  const size = replay.desiredSize(stream, state) ?? 0;
  const desired =
    unit === "bytes" && size >= 1000 ? `room for ${formatBytes(size)}` : `desiredSize ${formatAmount(size)}`;
  if (queued === 0) {
    const waiting = `${formatCount(state.waitingReads, "read")} waiting`;
    if (state.waitingReads > 0) return phrase("plain", `empty · ${waiting}`, waiting);
    return phrase("plain", `empty · ${desired}`, desired);
  }
  const inBytes = unit === "bytes" || state.queueBytes >= 1000;
  const amount = inBytes ? formatBytes(state.queueBytes) : formatAmount(queued);
  const held = `${amount} queued`;
  if (hiddenCopy) return phrase("plain", `${amount} kept to resend`, held);
  // A body that is all there has nothing to be behind with, unless it is a branch.
  const isBranch = trace.nodes[trace.nodes[stream].owner ?? 0].kind === "tee";
  if (isNeverRead && (isBranch || state.closeRequestedAt === NEVER))
    return phrase("pressure", `${held} · nobody reads`, inBytes ? `${amount} · nobody reads` : held, held);
  if (isFull(replay, stream, state)) return phrase("pressure", `${held} · full`, held);
  return state.closeRequestedAt === NEVER ? phrase("plain", `${held} · ${desired}`, held) : phrase("plain", held);
}

/** How a node's work ended, if it has. */
export function endingOf(state: NodeState): Phrase | undefined {
  return ENDINGS[conditionOf(state)];
}

/** For a source, sink, transform, reader, writer or page. */
export function actorStatus({ trace }: Replay, node: NodeId, states: States, isHeldBack: boolean): Phrase {
  const { kind, expectedChunks, userDriven, owner } = trace.nodes[node];
  const state = states(node);
  const sends = kind === "source" || kind === "writer";
  const count = sends ? state.sent : state.received;
  const bytes = sends ? state.sentBytes : state.receivedBytes;
  const amount = bytes > 0 && !userDriven && !sends ? formatBytes(bytes) : formatCount(count, "chunk");
  const ending = endingOf(state);
  const done = count > 0 ? phrase("good", `✓ done · ${amount}`, `✓ ${amount}`, "✓ done") : phrase("good", "✓ done");
  if (ending) return state.status === "done" ? done : ending;
  if (state.pendingCallbacks !== 0 && userDriven) {
    const callback = nameIn(Callback, 31 - Math.clz32(state.pendingCallbacks)).toLowerCase();
    return phrase("busy", `in ${callback}()`, `${callback}()`, callback);
  }
  // A source or a sink has no ending of its own, but shares its stream's.
  const stream = owner ? states(owner) : undefined;
  if (stream && stream.cancelledAt !== NEVER) return CANCELLED;
  if (stream && stream.abortedAt !== NEVER) return phrase("plain", "⊘ aborted", "aborted");
  if (stream?.status === "closed" || (stream && sends && stream.closeRequestedAt !== NEVER)) return done;
  if (expectedChunks)
    return phrase(isHeldBack ? "pressure" : "plain", `${count} of ${expectedChunks}`, formatAmount(count));
  if (isHeldBack) return phrase("pressure", "held back");
  if (state.waitingReads > 0 && (userDriven || count === 0)) return phrase("busy", "waiting");
  return count === 0 ? phrase("plain", "idle") : phrase("plain", amount, formatAmount(count));
}

const ROUTES: Record<Route, Phrase> = {
  [Route.Queue]: phrase("plain", "from the queue"),
  [Route.Direct]: phrase("plain", "skipped the queue"),
  [Route.ZeroCopy]: phrase("good", "zero-copy"),
  [Route.Copied]: phrase("plain", "copied from queue", "from the queue"),
};

/** How a reader's last chunk reached it. */
export function routeStatus(state: NodeState): Phrase {
  return (state.received > 0 && ROUTES[state.lastRoute]) || phrase("plain", "nothing read");
}

/** "Response 200 /film.mp4", leaving out what the frame's name already says. */
export function frameStatus({ trace, graph }: Replay, frame: NodeId, state: NodeState): Phrase {
  const http = detailAt(trace, state.http, "http");
  const isRequest = trace.nodes[frame].kind === "request";
  const kind = isRequest ? "Request" : "Response";
  const prefix = graph.name(frame) !== kind ? kind : isRequest ? "" : "status";
  const words = [prefix, String((isRequest ? http?.method : http?.status) ?? "")];
  const brief = words.filter(Boolean).join(" ");
  if (!http?.url) return phrase("plain", brief);
  const url = shortUrl(http.url);
  return phrase("plain", `${brief} ${url}`, `${words[1]} ${url}`, `${words[1]} ${url.replace(/.*\/(?=.)/, "")}`, brief);
}

export function formatAmount(value: number): string {
  if (Number.isInteger(value) && Math.abs(value) < 1000) return String(value);
  return value === Infinity ? "∞" : ROUNDED.format(value);
}
