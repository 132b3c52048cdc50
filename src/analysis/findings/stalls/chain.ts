import { EventType } from "../../../trace/events";
import { NEVER } from "../../../trace/state";
import type { NodeId } from "../../../trace/types";
import type { Wait } from "../../../trace/waits";
import type { Evidence } from "../evidence";
import { feedersOf } from "../relays";
import * as roots from "./roots";
import type { Root } from "./roots";

/** What is wanted of a stream: a chunk from a readable, a read of it, its cancel to end, or a writable to take a chunk. */
interface Need {
  of: NodeId;
  what: "chunk" | "reader" | "cancel" | "input" | "progress";
}

export interface Chain {
  /** The streams that wait on one another, from the one that was called to the root. */
  streams: NodeId[];
  root: Root;
}

/** Follows a wait from stream to stream, until it comes to something that only the program could change. */
export function followWait(evidence: Evidence, wait: Wait): Chain {
  const streams: NodeId[] = [];
  const asked = new Set<string>();
  for (let step: Need | Root = firstNeed(evidence, wait); ; step = STEPS[step.what](evidence, step.of)) {
    if (!("of" in step)) return { streams: [...new Set([wait.stream, ...streams])], root: step };
    if (step.of === 0 || asked.has(`${step.what} ${step.of}`))
      return { streams, root: roots.circle(evidence, step.of || wait.stream) };
    asked.add(`${step.what} ${step.of}`);
    streams.push(step.of);
  }
}

function firstNeed(evidence: Evidence, { what, stream, holder }: Wait): Need {
  const state = evidence.replay.state(stream);
  const queued = state.queueTail > state.queueHead;
  if (what === "read") return { of: stream, what: "chunk" };
  if (what === "cancel") return { of: stream, what: "cancel" };
  if (what === "pipe") {
    if (state.cancelPending) return { of: stream, what: "cancel" };
    return state.waitingReads > 0 && !isBusy(evidence, evidence.outputOf(holder))
      ? { of: stream, what: "chunk" }
      : { of: evidence.outputOf(holder), what: "progress" };
  }
  if (evidence.info(stream).kind === "readable") return { of: stream, what: queued ? "reader" : "chunk" };
  return { of: stream, what: what === "closed" && !isBusy(evidence, stream) ? "input" : "progress" };
}

function isBusy(evidence: Evidence, writable: NodeId): boolean {
  const { queueHead, queueTail, closeRequestedAt, abortedAt } = evidence.replay.state(writable);
  return queueTail > queueHead || closeRequestedAt !== NEVER || abortedAt !== NEVER;
}

/** The stream that the program's code at a node is itself waiting to read, as a pump does. */
function pumpedInto(evidence: Evidence, node: NodeId): Need | undefined {
  const feeder = feedersOf(evidence, node).find((reader) => evidence.replay.state(reader).waitingReads > 0);
  return feeder ? { of: evidence.inputOf(feeder), what: "chunk" } : undefined;
}

function unfinishedCallback(evidence: Evidence, node: NodeId): Root | undefined {
  return evidence.replay.state(node).pendingCallbacks === 0 ? undefined : roots.unfinishedCallback(evidence, node);
}

const STEPS: Record<Need["what"], (evidence: Evidence, stream: NodeId) => Need | Root> = {
  chunk(evidence, stream) {
    const producer = evidence.producerOf(stream);
    const { kind, userDriven } = evidence.info(producer);
    const input = evidence.inputOf(producer);
    const theft = roots.abandonedRead(evidence, stream);
    if (theft) return theft;
    if (evidence.replay.state(stream).status === "closed") return roots.unansweredByob(evidence, stream);
    if (kind === "tee") return { of: input, what: "chunk" };
    if (kind === "transform") return unfinishedCallback(evidence, producer) ?? { of: input, what: "input" };
    if (!userDriven) return roots.silentSource(evidence, producer);
    return (
      pumpedInto(evidence, producer) ??
      unfinishedCallback(evidence, producer) ??
      roots.untoldFailure(evidence, producer, stream) ??
      roots.idleSource(evidence, stream)
    );
  },

  input(evidence, stream) {
    const { holder } = evidence.replay.state(stream);
    if (evidence.info(holder).kind === "pipe") return { of: evidence.inputOf(holder), what: "chunk" };
    const pumped = holder !== 0 && (pumpedInto(evidence, holder) ?? roots.untoldFailure(evidence, holder, stream));
    return pumped || roots.neverClosed(evidence, stream);
  },

  progress(evidence, stream) {
    const consumer = evidence.consumerOf(stream);
    const onward = evidence.replay.graph
      .outgoing(consumer)
      .filter(({ kind, to }) => kind === "relay" && evidence.info(to).kind === "writer")
      .flatMap(({ to }) => evidence.outputsOf(to))
      .find((writable) => isBusy(evidence, writable));
    if (onward) return { of: onward, what: "progress" };
    const stuck = unfinishedCallback(evidence, consumer);
    if (stuck || !isBusy(evidence, stream)) return stuck ?? roots.noRoom(evidence, stream);
    return { of: evidence.outputOf(consumer), what: "reader" };
  },

  reader(evidence, stream) {
    const { holder } = evidence.replay.state(stream);
    const { kind } = evidence.info(holder);
    const outputs = evidence.outputsOf(holder);
    if (kind === "pipe") return { of: outputs[0] ?? 0, what: "progress" };
    if (kind === "tee")
      return { of: outputs.find((branch) => evidence.replay.state(branch).status === "readable") ?? 0, what: "reader" };
    const pumpsInto = evidence.replay.graph.outgoing(holder).find((edge) => edge.kind === "relay")?.to ?? 0;
    const [next] = holder === 0 || pumpsInto === 0 ? [] : evidence.outputsOf(pumpsInto);
    if (next && evidence.info(next).kind === "writable" && isBusy(evidence, next))
      return { of: next, what: "progress" };
    return roots.unread(evidence, stream, evidence.last(stream, [EventType.Unlock, EventType.Read, EventType.Lock]));
  },

  cancel(evidence, stream) {
    const producer = evidence.producerOf(stream);
    if (evidence.info(producer).kind !== "tee") return roots.unfinishedCallback(evidence, producer);
    const bothCancelled = evidence.replay.state(evidence.siblingOf(stream)).cancelledAt !== NEVER;
    return bothCancelled ? { of: evidence.inputOf(producer), what: "cancel" } : roots.otherBranch(evidence, stream);
  },
};
