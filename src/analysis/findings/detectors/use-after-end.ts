import { apiWords } from "../../../trace/apis";
import { EventType, ReadEnding } from "../../../trace/events";
import { eventsOfType } from "../../../trace/read";
import { NEVER } from "../../../trace/state";
import { endingOf, rootOfEnding, tellEnding, wasMidCallback } from "../endings";
import type { Evidence } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";
import { aboutRefusal, refusals, type Refusal } from "../refusals";

export function* findUseAfterEnd(evidence: Evidence): Generator<Draft> {
  for (const refusal of refusals(evidence, ["ended"])) {
    // A write that rejects with what a callback threw is only one more place where that error shows.
    const [origin] = evidence.eventsWithError(refusal.error);
    if (evidence.trace.events.type[origin] !== EventType.Throw) yield afterEnd(evidence, refusal);
  }
  for (const refusal of refusals(evidence, ["released"])) yield afterRelease(evidence, refusal);
  yield* readsCutShort(evidence);
}

function afterEnd(evidence: Evidence, refusal: Refusal): Draft {
  const { index, node, other: stream, operation } = refusal;
  const ending = endingOf(evidence, stream, index);
  const root = rootOfEnding(evidence, ending);
  const name = evidence.name(stream, index);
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
  const spread = root === ending ? "" : `, and that reached ${name}`;
  const why = root === NEVER ? "it has ended" : `${tellEnding(evidence, root, stream)}${spread}`;
  // A callback that is waiting when its reader leaves cannot know, and the stream drops the error that it then gets.
  const endedByOthers = !closed && ending !== NEVER && (root !== ending || evidence.event(ending).other !== node);
  const unnoticed = evidence.trace.events.type[index + 1] !== EventType.Log;
  const harmless = endedByOthers && unnoticed && wasMidCallback(evidence, node, ending, index);
  return {
    ...aboutRefusal(evidence, refusal, root),
    ...(harmless && { severity: "note" }),
    kind: "use-after-end",
    title: `${apiWords(operation)} after ${name} was ${how}`,
    message: `${apiWords(operation)} comes too late for ${name}: ${why}${harmless ? ". The callback was already under way, so no harm is done" : ""}`,
    fix: closed ? fixAfterClose(evidence, root, root !== ending && !writable) : fixAfterFailure(writable, how),
    link: writable ? LINKS.write : LINKS.enqueue,
  };
}

function fixAfterClose(evidence: Evidence, root: number, throughTransform: boolean): string {
  if (throughTransform) return "Await the work inside transform(), so that the stream does not close before it is done";
  const byPipe = root !== NEVER && evidence.info(evidence.event(root).other).kind === "pipe";
  const ofTransform = byPipe && evidence.info(evidence.consumerOf(evidence.event(root).node)).kind === "transform";
  if (ofTransform)
    return "Make a new transform for each use or, to feed one from several streams, pipe with { preventClose: true }";
  if (byPipe) return "Pipe with { preventClose: true } to keep the destination open";
  return "Close once, after the last chunk, and return or stop any timer straight after";
}

function fixAfterFailure(writable: boolean, how: string): string {
  if (writable) return "Stop writing once writer.closed rejects";
  if (how === "cancelled")
    return "Give the source a cancel() method that stops whatever calls it, such as a timer or a subscription";
  return "Return, or stop any timer, straight after erroring the stream";
}

function afterRelease(evidence: Evidence, refusal: Refusal): Draft {
  const { index, node, operation } = refusal;
  const released = evidence.last(node, [EventType.Unlock], index);
  const { kind } = evidence.info(node);
  const name = evidence.name(node, index);
  return {
    ...aboutRefusal(evidence, refusal, released),
    kind: "use-after-end",
    title: `${apiWords(operation)} after ${name} released its lock`,
    message: `${apiWords(operation)} fails because ${name} gave up its stream with releaseLock()${evidence.on(released)}`,
    fix: `Release the lock after the last call, or take a new ${kind} with ${kind === "reader" ? "getReader()" : "getWriter()"}`,
    link: LINKS.releaseLock,
  };
}

/** Releasing the lock is also the way to call a read off, so this is a mistake only if the error goes uncaught. */
function* readsCutShort(evidence: Evidence): Generator<Draft> {
  for (const { node, other, index } of eventsOfType(evidence.trace, EventType.Unlock)) {
    if (evidence.trace.events.type[index + 1] !== EventType.ReadEnd) continue;
    const end = evidence.event(index + 1);
    if (end.value !== ReadEnding.Released || !evidence.info(other).userDriven) continue;
    const name = evidence.name(other, index);
    yield {
      kind: "use-after-end",
      severity: "note",
      title: `${name} was released while a read waited`,
      message: `read() rejects because ${name} called releaseLock()${evidence.on(index)} while it was waiting`,
      fix: "Await the read before releasing the lock, or catch its rejection",
      link: LINKS.releaseLock,
      effect: evidence.moment(end.index),
      cause: evidence.cause(index),
      nodes: [other, node],
      root: index,
      error: end.detail,
    };
  }
}
