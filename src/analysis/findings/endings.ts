import { code, msg, type Message } from "../../model/message";
import { Callback, EventType } from "../../trace/events";
import { NEVER } from "../../trace/state";
import type { NodeId, Position } from "../../trace/types";
import type { Evidence } from "./evidence";
import { apiName } from "./words";

/** The first event that closed, cancelled, aborted or errored a stream, or asked it to close; or NEVER. */
export function endingOf(evidence: Evidence, stream: NodeId, position: Position): number {
  const { closeRequestedAt, abortedAt, endedAt, status, cancelledAt } = evidence.replay.state(stream, position);
  const failed = status === "errored" || status === "erroring";
  const candidates = failed ? [abortedAt, endedAt] : [closeRequestedAt, cancelledAt, endedAt];
  const known = candidates.filter((event) => event !== NEVER);
  return known.length === 0 ? NEVER : Math.min(...known);
}

/** The event by which a stream was told that all of its chunks had come; NEVER if it ended in another way, or not at all. */
export function closingOf(evidence: Evidence, stream: NodeId): number {
  const ending = endingOf(evidence, stream, evidence.replay.length);
  const type = evidence.trace.events.type[ending];
  return type === EventType.Close || type === EventType.CloseRequest ? ending : NEVER;
}

/** Follows a cancel, abort or error that a pipe, tee or transform only passed on, back to where it began. */
export function rootOfEnding(evidence: Evidence, ending: number): number {
  for (let root = ending; ;) {
    const earlier = root === NEVER ? NEVER : passedOnFrom(evidence, root);
    if (earlier === NEVER || earlier >= root) return root;
    root = earlier;
  }
}

function passedOnFrom(evidence: Evidence, ending: number): number {
  const { type, node, other } = evidence.event(ending);
  const { kind } = evidence.info(other);
  if (type === EventType.CloseRequest && kind === "transform" && !isTermination(evidence, ending)) {
    return evidence.replay.state(evidence.inputOf(other), ending).closeRequestedAt;
  }
  if (type === EventType.CloseRequest || type === EventType.Close || other === 0) return NEVER;
  if (kind !== "pipe" && kind !== "tee" && kind !== "transform") return NEVER;
  if (isBySignal(evidence, ending)) return NEVER;
  const goesUp = evidence.inputOf(other) === node;
  const neighbours = goesUp ? evidence.outputsOf(other) : [evidence.inputOf(other)];
  const earlier = Math.max(...neighbours.map((stream) => endingOf(evidence, stream, ending)));
  // A transform that fails or terminates does so of its own accord, whatever was closing beside it.
  const closed = earlier !== NEVER && evidence.event(earlier).type === EventType.CloseRequest;
  return closed && !(goesUp && kind === "pipe") ? NEVER : earlier;
}

/** Whether a transform closed its readable side by terminate(), and not because all its input had been written. */
export function isTermination(evidence: Evidence, closing: number): boolean {
  const input = evidence.replay.state(evidence.inputOf(evidence.event(closing).other), closing);
  return input.closeRequestedAt === NEVER || input.queueTail > input.queueHead;
}

/** Whether a pipe ended a stream because its signal aborted. */
function isBySignal(evidence: Evidence, ending: number): boolean {
  const { other } = evidence.event(ending);
  return other !== 0 && evidence.last(other, [EventType.Signal], ending) !== NEVER;
}

/** An ending as a clause: "`reader.cancel()` on line 14 cancelled `feed.body`". */
export function tellEnding(evidence: Evidence, ending: number, subject?: NodeId): Message {
  const { words } = evidence;
  const { type, node, other, detail } = evidence.event(ending);
  const { kind, api, userDriven } = evidence.info(other);
  const stream = node === subject ? "it" : words.name(node, ending);
  const on = words.on(ending);
  const isHolder = userDriven && (kind === "reader" || kind === "writer");
  const by = (call: string): Message => {
    if (isHolder && evidence.replay.graph.variable(other)) return words.method(other, call);
    return other === 0 || isHolder || kind === "source" ? code(call) : apiName(api);
  };

  if (isBySignal(evidence, ending)) {
    const signal =
      evidence.event(ending).site === evidence.info(other).site ? "its signal" : msg`${code("abort()")}${on}`;
    return msg`${signal} stopped ${apiName(api)}, which ${type === EventType.Cancel ? "cancelled" : "aborted"} ${stream}`;
  }
  if (type === EventType.Cancel) {
    const visitor = evidence.replay.graph.outgoing(other).find(({ to }) => evidence.info(to).kind === "page");
    if (visitor) return msg`${words.name(visitor.to)} left, which cancelled ${stream}`;
    if (api === "forAwait") return msg`leaving ${apiName(api)}${on} early cancelled ${stream}`;
    return msg`${by("cancel()")}${on} cancelled ${stream}`;
  }
  if (type === EventType.Abort) return msg`${by("abort()")}${on} aborted ${stream}`;
  if (type === EventType.CloseRequest || type === EventType.Close) {
    if (kind === "pipe") return msg`${apiName(api)}${on} closed ${stream} when its source ended`;
    if (kind !== "transform") return msg`${by("close()")}${on} closed ${stream}`;
    if (isTermination(evidence, ending)) return msg`${code("terminate()")}${on} closed ${stream}`;
    return msg`${words.name(other)} closed ${stream} when its input ended`;
  }
  const thrown = evidence.last(other, [EventType.Throw], ending);
  const threw = thrown !== NEVER && evidence.event(thrown).detail === detail;
  const culprit = threw ? words.callback(other, evidence.event(thrown).value) : words.name(other);
  return msg`${culprit} errored ${stream}${on} with ${words.error(detail)}`;
}

/** True if a pull(), transform() or flush() of this node began before an event, and has not returned by a position. */
export function wasMidCallback(evidence: Evidence, node: NodeId, event: number, position: Position): boolean {
  const turns = (1 << Callback.Pull) | (1 << Callback.Transform) | (1 << Callback.Flush);
  const pendingAt = (at: Position): number => evidence.replay.state(node, at).pendingCallbacks;
  return (pendingAt(event) & pendingAt(position) & turns) !== 0;
}
