import { msg, sentences, type Message } from "../../model/message";
import { detailAt } from "../../trace/details";
import { EventType, ReadEnding } from "../../trace/events";
import { NEVER } from "../../trace/state";
import type { DetailId, NodeId } from "../../trace/types";
import { isAskedFor } from "../findings/failures";
import type { Moment } from "../findings/finding";
import { compareConsoles } from "./comparison";
import type { ExaminedRun } from "./examined-run";
import { pairStreams } from "./streams";
import { ADVICE_TO_BUFFER, DEPENDS_ON_CHUNKS } from "./tell-difference";
import type { Symptom } from "./types";

/**
 * Content is lost because the program's own code fails or gives up on chunks that it did not expect. If the error is
 * caught, no ordinary finding tells of that.
 */
export function findEarlyStop(plain: ExaminedRun, stressed: ExaminedRun): Symptom | undefined {
  const stop = newFailure(plain, stressed) ?? unfinishedReading(plain, stressed);
  if (!stop) return undefined;
  const { node, effect, what } = stop;
  return {
    ...DEPENDS_ON_CHUNKS,
    title: msg`${stressed.evidence.words.name(node)} depends on where the chunks end`,
    message: sentences(what),
    fix: ADVICE_TO_BUFFER,
    effect,
    nodes: [node],
    fault: { family: "cutting", lines: [effect.site.line] },
    comparison: compareConsoles(plain, stressed),
  };
}

interface Stop {
  node: NodeId;
  effect: Moment;
  what: Message;
}

function newFailure(plain: ExaminedRun, stressed: ExaminedRun): Stop | undefined {
  const { evidence } = stressed;
  const known = new Set(ownFailures(plain).map(({ effect }) => effect.site.line));
  const failure = ownFailures(stressed).find(({ effect }) => !known.has(effect.site.line));
  if (!failure) return undefined;
  const { node, error } = failure;
  return {
    ...failure,
    what: msg`${evidence.words.name(node)} fails with ${evidence.words.error(error)}, and the rest is lost`,
  };
}

/** The errors that begin in a source, sink, transform or writer of the program's. */
function ownFailures({ evidence, trace }: ExaminedRun): { node: NodeId; error: DetailId; effect: Moment }[] {
  return [...evidence.errors()].flatMap((error) => {
    const first = evidence.event(evidence.eventsWithError(error)[0]);
    const node = first.type === EventType.Throw ? first.node : first.other;
    const site = detailAt(trace, error, "error")?.site;
    const isOwn =
      evidence.info(node).userDriven && evidence.info(node).kind !== "reader" && first.type !== EventType.Cancel;
    const isStop = isAskedFor(evidence, error, { timeouts: true }) && first.type !== EventType.Abort;
    return isOwn && site && !isStop ? { node, error, effect: evidence.moment(first.index, site) } : [];
  });
}

/** A loop that reads to the end in the plain run, and here does not. */
function unfinishedReading(plain: ExaminedRun, stressed: ExaminedRun): Stop | undefined {
  const { evidence } = stressed;
  for (const pair of pairStreams(plain.streams, stressed.streams)) {
    const { stream } = pair.stressed;
    const delivery = evidence.last(stream, [EventType.Deliver]);
    const reader = delivery === NEVER ? 0 : evidence.event(delivery).other;
    const { status, waitingReads } = evidence.replay.state(stream);
    if (!evidence.info(reader).userDriven || status === "errored" || waitingReads > 0) continue;
    const isShort =
      pair.stressed.length < pair.plain.length || evidence.replay.state(stream).sent < pair.stressed.entries.length;
    if (!isShort || !isReadToEnd(plain, pair.plain.stream) || isReadToEnd(stressed, stream)) continue;
    const what = msg`${evidence.words.name(reader)} stops before the end of ${evidence.words.name(stream)}, which it otherwise reads whole`;
    return { node: reader, effect: evidence.moment(delivery), what };
  }
  return undefined;
}

function isReadToEnd({ evidence }: ExaminedRun, stream: NodeId): boolean {
  const end = evidence.last(stream, [EventType.ReadEnd]);
  return (
    end !== NEVER &&
    evidence.event(end).value === ReadEnding.Done &&
    evidence.replay.state(stream, end).cancelledAt === NEVER
  );
}
