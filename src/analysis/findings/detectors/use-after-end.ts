import { code, msg } from "../../../model/message";
import { Callback, EventType, ReadEnding, type TraceEvent } from "../../../trace/events";
import { NEVER } from "../../../trace/state";
import type { NodeId } from "../../../trace/types";
import { endingOf, rootOfEnding, tellEnding, wasMidCallback } from "../endings";
import type { Evidence } from "../evidence";
import type { Advice, Draft } from "../finding";
import { LINKS } from "../links";
import { aboutRefusal, refusals, type Refusal } from "../refusals";
import { apiName } from "../words";

/** A short reply may as well run to its end. */
const TOO_MANY_HIDDEN_TRIES = 20;

export function* findUseAfterEnd(evidence: Evidence): Generator<Draft> {
  for (const refusal of refusals(evidence, ["ended"])) {
    // A write that rejects with what a callback threw is only one more place where that error shows.
    const [origin] = evidence.eventsWithError(refusal.error);
    if (evidence.trace.events.type[origin] === EventType.Throw) continue;
    const tries = handledTriesAfterClientLeft(evidence, refusal);
    const isHidden = tries > 0 && evidence.site(refusal.index).byLibrary;
    if (isHidden && tries >= TOO_MANY_HIDDEN_TRIES) yield writesOn(evidence, refusal);
    else if (!isHidden && tries !== 1) yield afterEnd(evidence, refusal);
  }
  for (const refusal of refusals(evidence, ["released"])) yield afterRelease(evidence, refusal);
  yield* readsCutShort(evidence);
}

/**
 * How often a line is refused because a client has left, and the error is caught; 0 for any other refusal. Once is how a
 * server finds out that it should stop.
 */
function handledTriesAfterClientLeft(evidence: Evidence, { index, node, other: stream, error, site }: Refusal): number {
  const root = rootOfEnding(evidence, endingOf(evidence, stream, index));
  if (root === NEVER || evidence.event(root).type !== EventType.Cancel || evidence.isUncaught(error)) return 0;
  // Where the program cancels the stream itself, it could have told its own producer.
  const readers = evidence.outputsOf(evidence.event(root).other);
  if (!readers.some((to) => evidence.info(to).kind === "page") && !evidence.site(root).byLibrary) return 0;
  // A callback that lets the error out has not handled it, though the stream drops it.
  const escapes = evidence.eventsWithError(error).some((at) => evidence.event(at).type === EventType.Throw);
  const { events } = evidence.trace;
  const tries = evidence.replay
    .history(node)
    .filter((at) => events.type[at] === EventType.Refuse && events.site[at] === site);
  return escapes ? 0 : tries.length;
}

/** A library such as Hono drops the error of each write, so the program's loop hears nothing of it. */
function writesOn(evidence: Evidence, { index, other: stream }: Refusal): Draft {
  const root = rootOfEnding(evidence, endingOf(evidence, stream, index));
  return {
    kind: "source-not-stopped",
    severity: "warning",
    title: msg`the writing goes on after the client has left`,
    says: ["This line goes on writing after its client has left", "The library drops each chunk, and throws nothing"],
    fix: msg`End the loop when the request's ${code("signal")} aborts, or when the library says that the stream has ended`,
    link: LINKS.cancel,
    effect: { ...evidence.moment(index), site: { ...evidence.site(index), byLibrary: false } },
    nodes: [stream],
    root,
  };
}

function afterEnd(evidence: Evidence, refusal: Refusal): Draft {
  const { index, node, other: stream, operation } = refusal;
  const ending = endingOf(evidence, stream, index);
  const root = rootOfEnding(evidence, ending);
  const name = evidence.words.name(stream, index);
  const writable = evidence.info(stream).kind === "writable";
  const type = root === NEVER ? EventType.Close : evidence.event(root).type;
  const closed = type === EventType.Close || type === EventType.CloseRequest;
  const how = closed
    ? "closed"
    : type === EventType.Cancel
      ? "cancelled"
      : type === EventType.Abort
        ? "aborted"
        : "errored";
  const spread = root !== ending && msg`, and that reached ${name}`;
  const why = root !== NEVER && msg`${tellEnding(evidence, root, stream)}${spread}`;
  // A callback that is waiting when its reader leaves cannot know, and the stream drops the error that it then gets.
  const endedByOthers = !closed && ending !== NEVER && (root !== ending || evidence.event(ending).other !== node);
  const unnoticed = evidence.trace.events.type[index + 1] !== EventType.Log;
  const harmless = endedByOthers && unnoticed && wasMidCallback(evidence, node, ending, index);
  return {
    ...aboutRefusal(evidence, refusal, root),
    ...(harmless && { severity: "note" }),
    kind: "use-after-end",
    title: msg`${apiName(operation)} after ${name} was ${how}`,
    says: [
      msg`${apiName(operation)} comes too late for ${name}`,
      why,
      harmless && "The callback was already under way, so no harm is done",
    ],
    ...(closed
      ? adviceAfterClose(evidence, root, root !== ending && !writable)
      : !harmless && adviceAfterFailure(evidence, node, how === "cancelled")),
    link: writable ? LINKS.write : LINKS.enqueue,
  };
}

function adviceAfterClose(evidence: Evidence, root: number, throughTransform: boolean): Advice {
  if (throughTransform)
    return {
      fix: msg`Await the work inside ${code("transform()")}, so that the stream does not close before it is done`,
    };
  const byPipe = root !== NEVER && evidence.info(evidence.event(root).other).kind === "pipe";
  if (!byPipe && root !== NEVER && evidence.info(evidence.event(root).node).kind === "writable")
    return { fix: msg`Close once, after the last write. Await any work that still writes before you close` };
  if (!byPipe) return { fix: msg`Close once, after the last chunk, and then return or stop any timer` };
  const keepOpen = code("{ preventClose: true }");
  if (evidence.info(evidence.consumerOf(evidence.event(root).node)).kind === "transform")
    return { fix: msg`Make a new transform for each use. To feed one from several streams, pipe with ${keepOpen}` };
  return {
    fix: msg`Pipe with ${keepOpen} to keep the destination open`,
    repairs: [{ edit: "add-option", option: "preventClose: true", at: evidence.site(root) }],
  };
}

function adviceAfterFailure(evidence: Evidence, caller: NodeId, cancelled: boolean): Advice {
  const { kind } = evidence.info(caller);
  if (kind === "writer")
    return { fix: msg`Stop writing once a write or ${evidence.words.method(caller, "closed")} rejects` };
  if (kind !== "source") return {};
  if (!cancelled) return { fix: msg`Once the stream is errored, return or stop any timer` };
  return evidence.hasCallback(caller, Callback.Cancel)
    ? { fix: msg`Have the source's ${code("cancel()")} stop the timer, loop or subscription that makes this call` }
    : {
        fix: msg`Give the source a ${code("cancel()")} method that stops the timer, loop or subscription that makes this call`,
      };
}

function afterRelease(evidence: Evidence, refusal: Refusal): Draft {
  const { index, node, operation } = refusal;
  const released = evidence.last(node, [EventType.Unlock], index);
  const { kind } = evidence.info(node);
  const name = evidence.words.name(node, index);
  return {
    ...aboutRefusal(evidence, refusal, released),
    kind: "use-after-end",
    title: msg`${apiName(operation)} after ${name} released its lock`,
    says: [
      msg`${apiName(operation)} fails because ${name} gave up its stream with ${apiName("releaseLock")}${evidence.words.on(released)}`,
    ],
    fix: msg`Release the lock after the last call, or take a new ${kind} with ${apiName(kind === "reader" ? "getReader" : "getWriter")}`,
    link: LINKS.releaseLock,
  };
}

function* readsCutShort(evidence: Evidence): Generator<Draft> {
  for (const release of evidence.all(EventType.Unlock)) {
    const { node, other, index } = release;
    if (evidence.trace.events.type[index + 1] !== EventType.ReadEnd) continue;
    const end = evidence.event(index + 1);
    if (end.value !== ReadEnding.Released || !evidence.info(other).userDriven) continue;
    const name = evidence.words.name(other, index);
    yield {
      kind: "use-after-end",
      severity: callsReadOff(evidence, release) ? "note" : "warning",
      title: msg`${name} was released while a read waited`,
      says: [
        msg`${apiName("read")} rejects because ${evidence.words.method(other, "releaseLock()")}${evidence.words.on(index)} came while it was still waiting`,
      ],
      fix: msg`Await that read before you release the lock. If you want no more chunks, call ${evidence.words.method(other, "cancel()")} first`,
      link: LINKS.releaseLock,
      effect: evidence.moment(end.index),
      cause: evidence.cause(index),
      nodes: [other, node],
      root: index,
      error: end.detail,
    };
  }
}

/** Releasing the lock is also the way to call a read off: one that has timed out, or whose stream is wanted elsewhere. */
function callsReadOff(evidence: Evidence, { node, index, time }: TraceEvent): boolean {
  const read = evidence.last(node, [EventType.Read], index);
  const goesOn = evidence.last(node, [EventType.Lock, EventType.Cancel]) > index;
  // As in `setTimeout(() => reader.releaseLock(), 100)`.
  const isTimed = time > evidence.event(read).time && evidence.site(index).resultUse === "returned";
  return goesOn || isTimed || evidence.last(node, [EventType.Abandon]) > read;
}
