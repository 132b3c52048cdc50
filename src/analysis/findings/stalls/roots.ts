import { apiWords } from "../../../trace/apis";
import { Callback, EventType } from "../../../trace/events";
import { NEVER } from "../../../trace/state";
import type { NodeId } from "../../../trace/types";
import { firstTheft, tellTheft, THEFT_FIX } from "../abandoned-reads";
import type { Evidence } from "../evidence";
import { LINKS } from "../links";

/** The thing at the end of a chain of waits. */
export interface Root {
  node: NodeId;
  /** The index of the event to blame, or NEVER if the fault is something that never happened. */
  blamed: number;
  title: string;
  why: string;
  fix: string;
  link: string;
}

export function abandonedRead(evidence: Evidence, stream: NodeId): Root | undefined {
  const theft = firstTheft(evidence, stream);
  if (!theft) return undefined;
  const title = `an abandoned read took the chunk from ${evidence.name(stream)}`;
  return { node: stream, blamed: theft.read, title, why: tellTheft(evidence, theft), fix: THEFT_FIX, link: LINKS.read };
}

export function unfinishedCallback(evidence: Evidence, node: NodeId): Root {
  const { type, value } = evidence.trace.events;
  const { pendingCallbacks } = evidence.replay.state(node);
  const isPending = (index: number): boolean =>
    type[index] === EventType.Call && ((pendingCallbacks >> value[index]) & 1) === 1;
  const blamed = evidence.replay.history(node).findLast(isPending) ?? NEVER;
  const callback = blamed === NEVER ? evidence.name(node) : evidence.callbackName(node, value[blamed]);
  return {
    node,
    blamed,
    title: `${callback} never finishes`,
    why: `${callback}${evidence.on(blamed)} never finishes, and the stream does nothing more until it has`,
    fix: "Make sure that whatever it awaits can settle without this stream",
    link: LINKS.streams,
  };
}

export function idleSource(evidence: Evidence, stream: NodeId): Root {
  const source = evidence.producerOf(stream);
  const name = evidence.name(stream);
  const lastChunk = evidence.last(source, [EventType.Enqueue, EventType.Pass]);
  const lastCall = evidence.last(source, [EventType.Call]);
  if (lastCall > lastChunk && evidence.event(lastCall).value === Callback.Pull) {
    return {
      node: source,
      blamed: lastCall,
      title: `pull() of ${name} enqueued nothing`,
      why: `pull() of ${name}${evidence.on(lastCall)} returned without enqueuing or closing, and it is not called again until one of those happens`,
      fix: "Loop inside pull() until it has a chunk to enqueue, and call controller.close() when there are no more",
      link: LINKS.pull,
    };
  }
  const since = lastChunk === NEVER ? "has enqueued nothing" : `enqueued its last chunk${evidence.on(lastChunk)}`;
  return {
    node: source,
    blamed: lastChunk === NEVER ? evidence.created(source) : lastChunk,
    title: `${name} is never closed`,
    why: `the source of ${name} ${since}, and never closes it`,
    fix: "Call controller.close() after the last chunk",
    link: LINKS.close,
  };
}

export function neverClosed(evidence: Evidence, writable: NodeId): Root {
  const name = evidence.name(writable);
  const blamed = evidence.last(writable, [EventType.Unlock, EventType.Enqueue, EventType.Lock]);
  const common = { node: writable, blamed, title: `${name} is never closed`, link: LINKS.write };
  if (blamed === NEVER) {
    const why = `nothing ever writes to ${name} or closes it`;
    return { ...common, blamed: evidence.created(writable), why, fix: "Pipe into it, or write to it and close it" };
  }
  const { type, other } = evidence.event(blamed);
  const on = evidence.on(blamed);
  if (evidence.info(other).kind === "pipe") {
    const why = `${evidence.callOf(other)}${on} ended and left ${name} open, as its options ask`;
    return { ...common, why, fix: "Close it after the last pipe", link: LINKS.pipeTo };
  }
  const writer = evidence.name(other);
  if (type === EventType.Unlock) {
    const why = `${writer} released ${name}${on} without closing it`;
    return {
      ...common,
      why,
      fix: "releaseLock() does not end a stream: call close() on the writer after the last write",
    };
  }
  const why = `${writer} ${type === EventType.Lock ? "locked" : "last wrote to"} ${name}${on}, and never closes it`;
  return { ...common, why, fix: "Call close() on the writer after the last write" };
}

/** `lastTouch` is the last Lock, Read or Unlock of the stream. */
export function unread(evidence: Evidence, stream: NodeId, lastTouch: number): Root {
  const name = evidence.name(stream);
  const common = { node: stream, title: `nothing reads ${name}`, link: LINKS.backpressure };
  if (evidence.replay.state(stream).disturbedAt === NEVER) {
    return {
      ...common,
      blamed: NEVER,
      why: `nothing reads ${name}, and no more is let through until something does`,
      fix: "Start reading before you await this, or do the writing in a function that you do not await",
    };
  }
  const { type, other } = evidence.event(lastTouch);
  const act = type === EventType.Unlock ? "let go of" : type === EventType.Lock ? "locked" : "last read";
  return {
    ...common,
    blamed: lastTouch,
    why: `${evidence.name(other)} ${act} ${name}${evidence.on(lastTouch)}, and nothing reads it after that`,
    fix: "Read it to its end, or cancel it if the rest is not wanted",
  };
}

export function otherBranch(evidence: Evidence, cancelled: NodeId): Root {
  const tee = evidence.producerOf(cancelled);
  const other = evidence.siblingOf(cancelled);
  const blamed = evidence.created(tee);
  const name = evidence.name(evidence.frameOf(other) || other);
  return {
    node: other,
    blamed,
    title: `cancel() waits for ${name}`,
    why: `${apiWords(evidence.info(tee).api)}${evidence.on(blamed)} made it one of two branches, and cancelling one ends only when the other, ${name}, is cancelled too or read to its end`,
    fix: "Cancel both branches before awaiting either, or do not await this cancel()",
    link: LINKS.tee,
  };
}

export function unansweredByob(evidence: Evidence, stream: NodeId): Root {
  const blamed = evidence.replay.state(stream).endedAt;
  const name = evidence.name(stream);
  return {
    node: stream,
    blamed,
    title: `${name} closed, but kept the reader's buffer`,
    why: `the source closed ${name}${evidence.on(blamed)}, but never gave the reader's buffer back`,
    fix: "Call controller.byobRequest?.respond(0) after close()",
    link: LINKS.byobRead,
  };
}

export function silentSource(evidence: Evidence, source: NodeId): Root {
  const name = evidence.name(source);
  return {
    node: source,
    blamed: evidence.created(source),
    title: `${name} never ends the body`,
    why: `${name} sends no more, and never ends the body`,
    fix: "Give the fetch a signal, such as AbortSignal.timeout(), so that it can be called off",
    link: LINKS.body,
  };
}

export function noRoom(evidence: Evidence, writable: NodeId): Root {
  const name = evidence.name(writable);
  const blamed = evidence.created(writable);
  return {
    node: writable,
    blamed,
    title: `${name} never has room`,
    why: `${name}, made${evidence.on(blamed)}, has a high-water mark of 0, so it is never ready`,
    fix: "Give it a high-water mark of 1 or more",
    link: LINKS.backpressure,
  };
}

export function circle(evidence: Evidence, stream: NodeId): Root {
  const name = evidence.name(stream);
  return {
    node: stream,
    blamed: NEVER,
    title: `${name} waits on itself`,
    why: `the waiting leads back round to ${name}`,
    fix: "Break the circle: one of these streams must be fed or read from outside it",
    link: LINKS.backpressure,
  };
}
