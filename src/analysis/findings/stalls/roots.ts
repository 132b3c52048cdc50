import { code, msg, type Message, type MessagePiece } from "../../../model/message";
import { Callback, EventType } from "../../../trace/events";
import { NEVER } from "../../../trace/state";
import type { NodeId } from "../../../trace/types";
import { firstTheft, tellTheft, THEFT_FIX } from "../abandoned-reads";
import type { Evidence } from "../evidence";
import { LINKS } from "../links";
import { failedFeed } from "../relays";
import { clearedLimitOf } from "../time-limits";
import { apiName } from "../words";

/** The thing at the end of a chain of waits. */
export interface Root {
  node: NodeId;
  /** The index of the event to blame, or NEVER if the fault is something that never happened. */
  blamed: number;
  title: Message;
  why: MessagePiece[];
  fix?: Message;
  link: string;
}

export function abandonedRead(evidence: Evidence, stream: NodeId): Root | undefined {
  const theft = firstTheft(evidence, stream);
  if (!theft) return undefined;
  const title = msg`an abandoned read took the chunk from ${evidence.words.name(stream)}`;
  return {
    node: stream,
    blamed: theft.read,
    title,
    why: [tellTheft(evidence, theft)],
    fix: THEFT_FIX,
    link: LINKS.read,
  };
}

/** The program fed a stream by hand from another, which failed, and it never told this one. */
export function untoldFailure(evidence: Evidence, feeder: NodeId, stream: NodeId): Root | undefined {
  const failure = failedFeed(evidence, feeder);
  if (!failure) return undefined;
  const { name, on, error, method } = evidence.words;
  const call =
    evidence.info(feeder).kind === "writer" ? method(feeder, "abort(error)") : code("controller.error(error)");
  return {
    node: stream,
    blamed: failure.index,
    title: msg`${name(stream)} is never told of a failure`,
    why: [msg`the read${on(failure.index)} failed with ${error(failure.detail)}, and nothing passed that on`],
    fix: msg`Catch that error, and call ${call}`,
    link: LINKS.error,
  };
}

export function unfinishedCallback(evidence: Evidence, node: NodeId): Root {
  const { type, value } = evidence.trace.events;
  const { pendingCallbacks } = evidence.replay.state(node);
  const isPending = (index: number): boolean =>
    type[index] === EventType.Call && ((pendingCallbacks >> value[index]) & 1) === 1;
  const blamed = evidence.replay.history(node).findLast(isPending) ?? NEVER;
  const callback = blamed === NEVER ? evidence.words.name(node) : evidence.words.callback(node, value[blamed]);
  return {
    node,
    blamed,
    title: msg`${callback} never finishes`,
    why: [msg`${callback}${evidence.words.on(blamed)} never finishes, and the stream does nothing more until it has`],
    fix: msg`Make sure that whatever it awaits can settle without this stream`,
    link: LINKS.streams,
  };
}

export function idleSource(evidence: Evidence, stream: NodeId): Root {
  const source = evidence.producerOf(stream);
  const { on } = evidence.words;
  const name = evidence.words.name(stream);
  const lastChunk = evidence.last(source, [EventType.Enqueue, EventType.Pass]);
  const lastCall = evidence.last(source, [EventType.Call]);
  const [pull, close] = [code("pull()"), code("controller.close()")];
  if (lastCall > lastChunk && evidence.event(lastCall).value === Callback.Pull) {
    return {
      node: source,
      blamed: lastCall,
      title: msg`${pull} of ${name} enqueued nothing`,
      why: [msg`${pull} of ${name}${on(lastCall)} returned without enqueuing or closing, so it is not called again`],
      fix: msg`Loop inside ${pull} until it has a chunk to enqueue, and call ${close} when there are no more`,
      link: LINKS.pull,
    };
  }
  const since = lastChunk === NEVER ? "has enqueued nothing" : msg`enqueued its last chunk${on(lastChunk)}`;
  return {
    node: source,
    blamed: lastChunk === NEVER ? evidence.created(source) : lastChunk,
    title: msg`${name} is never closed`,
    why: [msg`the source of ${name} ${since}, and never closes it`],
    fix: msg`Call ${close} after the last chunk`,
    link: LINKS.close,
  };
}

export function neverClosed(evidence: Evidence, writable: NodeId): Root {
  const { words } = evidence;
  const name = words.name(writable);
  const blamed = evidence.last(writable, [EventType.Unlock, EventType.Enqueue, EventType.Lock]);
  const common = { node: writable, blamed, title: msg`${name} is never closed`, link: LINKS.write };
  if (blamed === NEVER) {
    const why = [msg`nothing ever writes to ${name} or closes it`];
    return { ...common, blamed: evidence.created(writable), why, fix: msg`Pipe into it, or write to it and close it` };
  }
  const { type, other } = evidence.event(blamed);
  const on = words.on(blamed);
  if (evidence.info(other).kind === "pipe") {
    const failed = evidence.replay.state(other).status !== "done";
    const why = [
      msg`${words.callOf(other)}${on} ${failed ? "failed" : "ended"} and left ${name} open, as its options ask`,
    ];
    const fix = failed ? msg`Abort it when the pipe fails` : msg`Close it after the last pipe`;
    return { ...common, why, fix, link: LINKS.pipeTo };
  }
  const fix = msg`Call ${words.method(other, "close()")} after the last write`;
  if (type === EventType.Unlock) {
    const why = [
      msg`${words.name(other)} released ${name}${on}, but ${apiName("releaseLock")} does not close a stream`,
    ];
    return { ...common, why, fix };
  }
  const act = type === EventType.Lock ? "locked" : "last wrote to";
  return { ...common, why: [msg`${words.name(other)} ${act} ${name}${on}, and never closes it`], fix };
}

/** `lastTouch` is the last Lock, Read or Unlock of the stream. */
export function unread(evidence: Evidence, stream: NodeId, lastTouch: number): Root {
  const { words } = evidence;
  const name = words.name(stream);
  const common = { node: stream, title: msg`nothing reads ${name}`, link: LINKS.backpressure };
  if (evidence.replay.state(stream).disturbedAt === NEVER) {
    return {
      ...common,
      blamed: NEVER,
      why: [msg`nothing reads ${name}, and no more is let through until something does`],
      fix: msg`Start reading before you await this, or do the writing in a function that you do not await`,
    };
  }
  const { type, other } = evidence.event(lastTouch);
  const act = type === EventType.Unlock ? "let go of" : type === EventType.Lock ? "locked" : "last read";
  return {
    ...common,
    blamed: lastTouch,
    why: [msg`${words.name(other)} ${act} ${name}${words.on(lastTouch)}, and nothing reads it after that`],
    fix: msg`Read it to its end, or cancel it if the rest is not wanted`,
  };
}

export function otherBranch(evidence: Evidence, cancelled: NodeId): Root {
  const tee = evidence.producerOf(cancelled);
  const other = evidence.siblingOf(cancelled);
  const blamed = evidence.created(tee);
  const name = evidence.words.name(evidence.bodyOwnerOf(other) || other);
  return {
    node: other,
    blamed,
    title: msg`${apiName("cancel")} waits for ${name}`,
    why: [
      msg`${evidence.words.callOf(tee)}${evidence.words.on(blamed)} made it one of two branches`,
      msg`Cancelling one ends only when the other, ${name}, is cancelled or read to its end`,
    ],
    fix: msg`Cancel both before you await either, or do not await this ${apiName("cancel")}`,
    link: LINKS.tee,
  };
}

export function unansweredByob(evidence: Evidence, stream: NodeId): Root {
  const blamed = evidence.replay.state(stream).endedAt;
  const name = evidence.words.name(stream);
  return {
    node: stream,
    blamed,
    title: msg`${name} closed, but kept the reader's buffer`,
    why: [msg`the source closed ${name}${evidence.words.on(blamed)}, but never gave the reader's buffer back`],
    fix: msg`Call ${code("controller.byobRequest?.respond(0)")} after ${apiName("close")}`,
    link: LINKS.byobRead,
  };
}

export function silentSource(evidence: Evidence, source: NodeId): Root {
  const name = evidence.words.name(source);
  const common = { node: source, title: msg`${name} never ends`, link: LINKS.body };
  const why = msg`${name} sends no more, and never ends`;
  const limit = clearedLimitOf(evidence, source);
  if (limit) {
    const lifted = msg`Its time limit was cleared${evidence.words.on(limit.index)}, when only the headers had come`;
    return {
      ...common,
      blamed: limit.index,
      why: [why, lifted],
      fix: msg`Clear the timer only after the body has been read`,
    };
  }
  const fix = msg`Give ${apiName("fetch")} a ${code("signal")} with a time limit, such as ${code("AbortSignal.timeout()")}`;
  return {
    ...common,
    blamed: evidence.created(source),
    why: [why],
    fix: evidence.isDownload(source) ? fix : undefined,
  };
}

export function noRoom(evidence: Evidence, writable: NodeId): Root {
  const name = evidence.words.name(writable);
  return {
    node: writable,
    blamed: evidence.created(writable),
    title: msg`${name} never has room`,
    why: [msg`${name} has a high-water mark of 0, so it is never ready`],
    fix: msg`Give it a high-water mark of 1 or more`,
    link: LINKS.backpressure,
  };
}

export function circle(evidence: Evidence, stream: NodeId): Root {
  const name = evidence.words.name(stream);
  return {
    node: stream,
    blamed: NEVER,
    title: msg`${name} waits on itself`,
    why: [msg`the waiting leads round in a circle, back to ${name}`],
    fix: msg`Feed or read one of these streams from outside the circle`,
    link: LINKS.backpressure,
  };
}
