// Everything ends: a source whose stream has ended has stopped.
import { groupBy } from "../../../model/collections";
import { code, msg } from "../../../model/message";
import { Callback, EventType } from "../../../trace/events";
import { formatCount } from "../../../trace/format";
import { NEVER } from "../../../trace/state";
import type { NodeId } from "../../../trace/types";
import { endingOf, rootOfEnding, tellEnding } from "../endings";
import type { Evidence } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";
import { feedersOf } from "../relays";
import { consumersOf, downloadsBehind, httpOf, isLive, takesEachChunk } from "../routes";

/** One more turn is how a timer or a loop finds out that it should stop. */
const TOO_MANY_TURNS = 2;

export function* findRunningSources(evidence: Evidence): Generator<Draft> {
  const { words } = evidence;
  for (const ticks of groupBy(evidence.facts("late-tick"), ({ node, site }) => `${node} ${site}`).values()) {
    if (ticks.length < TOO_MANY_TURNS || evidence.info(ticks[0].node).kind !== "source") continue;
    const [{ node, index }] = ticks;
    yield {
      ...goesOn(evidence, node, msg`its timer${words.on(index)} goes on firing`, msg`stops the timer`),
      effect: evidence.moment(index),
    };
  }
  for (const { node: stream, index: cancel } of evidence.all(EventType.Cancel)) {
    const source = evidence.producerOf(stream);
    if (evidence.info(source).kind === "tee") yield* keptGoingByBranch(evidence, stream, cancel);
    if (evidence.info(source).kind !== "source") continue;
    yield* pollsOn(evidence, source, cancel);
    for (const reader of feedersOf(evidence, source)) {
      const late = evidence.replay.state(reader).received - evidence.replay.state(reader, cancel).received;
      if (late < TOO_MANY_TURNS) continue;
      const what = msg`its source reads ${formatCount(late, "more chunk")} from ${words.name(evidence.inputOf(reader))}`;
      const read = evidence.last(reader, [EventType.Deliver]);
      yield {
        ...goesOn(evidence, source, what, msg`calls ${words.method(reader, "cancel()")}`),
        effect: evidence.moment(read),
      };
    }
  }
}

/** The function that fed a source from its fetches goes on fetching, though no other stream has taken its place. */
function* pollsOn(evidence: Evidence, source: NodeId, cancel: number): Generator<Draft> {
  const { userDriven, site } = evidence.info(source);
  const put = evidence.site(evidence.last(source, [EventType.Enqueue, EventType.Pass]));
  if (!userDriven || put.scope === undefined || evidence.trace.end.kind === "error") return;
  if (evidence.nodesOfKind("source").some((other) => other !== source && evidence.info(other).site === site)) return;
  const late = evidence.nodesOfKind("response").filter((response) => {
    const { calledAt = NEVER, site: fetchedAt } = evidence.info(response);
    const { scope, source: file } = evidence.trace.sites[fetchedAt];
    return calledAt > cancel && scope === put.scope && file === put.source;
  });
  if (late.length < TOO_MANY_TURNS) return;
  const what = msg`its source makes ${formatCount(late.length, "more request")}`;
  yield { ...goesOn(evidence, source, what, msg`stops that loop`), effect: evidence.moment(evidence.created(late[0])) };
}

/** A function hands out one branch of an event stream and watches the other, so its caller's cancel stops nothing. */
function* keptGoingByBranch(evidence: Evidence, branch: NodeId, cancel: number): Generator<Draft> {
  const { replay, words } = evidence;
  const [tee, other] = [evidence.producerOf(branch), evidence.siblingOf(branch)];
  const isHandedOut = replay.graph.bodyOwnersOf(branch).some((owner) => evidence.info(owner).api === "new Response");
  const late = replay.state(other).sent - replay.state(other, cancel).sent;
  if (!isHandedOut || late < TOO_MANY_TURNS || replay.state(other, cancel).sent === 0) return;
  const [download] = downloadsBehind(evidence, tee);
  // A branch that stores the whole body, or that a worker waits for, is meant to go on.
  const isMeant =
    evidence.facts("dispatched").length > 0 ||
    !consumersOf(evidence, other).every((node) => takesEachChunk(evidence, node));
  if (!download || isMeant || !isLive(httpOf(evidence, evidence.outputOf(download)))) return;
  yield {
    kind: "source-not-stopped",
    severity: "warning",
    title: msg`${words.name(other)} keeps the download going`,
    says: [
      tellEnding(evidence, rootOfEnding(evidence, cancel)),
      msg`A ${words.callOf(tee)} stops its source only when both branches are cancelled, so ${words.name(other)} reads ${formatCount(late, "more chunk")}`,
    ],
    fix: msg`To watch the chunks, pipe them through a ${code("TransformStream")}, which passes a cancel on`,
    link: LINKS.tee,
    effect: evidence.moment(cancel),
    cause: evidence.cause(evidence.created(tee)),
    nodes: [other, tee],
    root: evidence.created(tee),
  };
}

function goesOn(
  evidence: Evidence,
  source: NodeId,
  what: Draft["title"],
  stops: Draft["title"],
): Omit<Draft, "effect"> {
  const stream = evidence.outputOf(source);
  const name = evidence.words.name(stream);
  const root = rootOfEnding(evidence, endingOf(evidence, stream, evidence.replay.length));
  const isCancelled = evidence.replay.state(stream).cancelledAt !== NEVER;
  const wasStarting = (evidence.replay.state(source, Math.max(0, root)).pendingCallbacks & (1 << Callback.Start)) !== 0;
  const tooSoon =
    wasStarting &&
    msg`. It can run while ${code("start()")} still waits, so check for that after each ${code("await")} there`;
  const onCancel = evidence.hasCallback(source, Callback.Cancel)
    ? msg`Make sure that the source's ${code("cancel()")} ${stops}${tooSoon}`
    : msg`Give the source a ${code("cancel()")} method that ${stops}`;
  return {
    kind: "source-not-stopped",
    severity: "warning",
    title: msg`the source of ${name} goes on after the stream has ended`,
    says: [msg`${name} has ended, but ${what}`, root !== NEVER && tellEnding(evidence, root, stream)],
    fix: isCancelled ? onCancel : msg`Stop the timer wherever you close or error the stream`,
    link: LINKS.cancel,
    cause: evidence.cause(isCancelled ? evidence.created(source) : root),
    nodes: [source, stream],
    root: root === NEVER ? evidence.created(source) : root,
  };
}
