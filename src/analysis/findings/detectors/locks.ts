import { code, msg } from "../../../model/message";
import { apiWords, isOneOf } from "../../../trace/apis";
import { EventType } from "../../../trace/events";
import { NEVER } from "../../../trace/state";
import type { NodeId } from "../../../trace/types";
import { endingOf, rootOfEnding, tellEnding } from "../endings";
import type { Evidence } from "../evidence";
import type { Advice, Draft } from "../finding";
import { LINKS } from "../links";
import { aboutRefusal, refusals, type Refusal } from "../refusals";
import { apiName } from "../words";

export function* findLocks(evidence: Evidence): Generator<Draft> {
  const { name, on, callOf } = evidence.words;
  for (const refusal of refusals(evidence, ["locked"])) {
    const { index, other: stream, operation } = refusal;
    const { holder, lockedAt } = evidence.replay.state(stream, index);
    const isNamed = evidence.replay.graph.variable(holder) !== undefined;
    const signalled = evidence.last(holder, [EventType.Signal], index);
    const stopped = signalled === NEVER ? stoppedFromBeyond(evidence, holder, index) : signalled;
    const about = aboutRefusal(evidence, refusal, signalled === NEVER ? lockedAt : signalled);
    const stopping =
      signalled !== NEVER
        ? msg`its signal aborted${on(signalled)}`
        : stopped !== NEVER && tellEnding(evidence, stopped);
    yield {
      ...about,
      nodes: [...about.nodes, holder],
      kind: "locked",
      title: msg`${name(stream, index)} is locked by ${isNamed ? name(holder) : callOf(holder)}`,
      says: [
        msg`${apiName(operation)} needs ${name(stream, index)} to be unlocked`,
        msg`${callOf(holder)}${on(lockedAt)} took the lock, and ${isNamed && msg`${name(holder)} `}still holds it`,
        stopping && msg`${stopping}, but a pipe takes time to let go`,
      ],
      ...(stopped === NEVER ? adviceFor(evidence, holder, refusal) : adviceWhileStopping(evidence, holder)),
      link: LINKS.locking,
    };
  }
}

/** For a pipe, the cancel, abort or error that is already on its way to it from further along; or NEVER. */
function stoppedFromBeyond(evidence: Evidence, pipe: NodeId, position: number): number {
  const seen = new Set<NodeId>();
  for (let holder = pipe; evidence.info(holder).kind === "pipe" && !seen.has(holder);) {
    seen.add(holder);
    const destination = evidence.outputOf(holder);
    const onward = evidence.outputOf(evidence.consumerOf(destination));
    const ending = Math.max(
      ...[destination, onward].map((stream) => (stream ? endingOf(evidence, stream, position) : NEVER)),
    );
    if (ending !== NEVER) return rootOfEnding(evidence, ending);
    holder = evidence.replay.state(onward, position).holder;
  }
  return NEVER;
}

function adviceWhileStopping(evidence: Evidence, pipe: NodeId): Advice {
  if (evidence.info(pipe).api === "pipeTo")
    return { fix: msg`Await the promise from ${apiName("pipeTo")} first, and catch its rejection` };
  return { fix: msg`Use ${code("pipeTo(transform.writable)")} instead, and wait for its promise to settle first` };
}

function adviceFor(evidence: Evidence, holder: NodeId, { index, other: stream, operation, site }: Refusal): Advice {
  const { name, method } = evidence.words;
  const { kind, api, userDriven, site: takenAt } = evidence.info(holder);
  const ends = isOneOf(operation, ["cancel", "abort", "close"]);
  const at = evidence.trace.sites[takenAt];
  const isBody = evidence.bodyOwnerOf(stream, index) !== 0;
  if (api === "clone")
    return { fix: msg`${apiName(api)} gives the original a new stream, so look up ${code(".body")} again after it` };
  if (kind === "tee") return { fix: msg`Use one of the branches that ${apiName(api)} returned` };
  if (kind === "pipe" && evidence.info(stream).kind === "writable") {
    if (api !== "pipeTo") return { fix: msg`Make a new transform for each pipe` };
    return { fix: msg`Await that pipe first, and give it ${code("{ preventClose: true }")} if more is to be written` };
  }
  if (kind === "pipe" && ends) {
    if (api !== "pipeTo")
      return {
        fix: msg`Cancel the stream that ${apiName(api)} returned, or its reader. The cancel travels up the pipe`,
      };
    return { fix: msg`Give ${apiName(api)} a ${code("signal")}, and abort that instead` };
  }
  if (kind === "pipe") {
    const onward = evidence.outputOf(evidence.consumerOf(evidence.outputOf(holder)));
    if (
      api === "pipeThrough" &&
      onward &&
      evidence.replay.state(onward).disturbedAt === NEVER &&
      evidence.replay.state(onward).holder === 0
    )
      return { fix: msg`Use the stream that ${apiName(api)} returned` };
    if (site === takenAt) return { fix: msg`Pipe it once, and keep the result` };
    return { fix: msg`To read it twice, call ${apiName(isBody ? "clone" : "tee")} before the pipe` };
  }
  if (api === "forAwait")
    return {
      fix: ends ? msg`Leave the loop with ${code("break")}, which cancels the stream` : msg`Do this after the loop`,
    };
  if (!userDriven) {
    if (ends) return {};
    const fix = msg`${apiName(api)} never gives the lock back, so call ${apiName("clone")} before it`;
    return { fix, repairs: [{ edit: "clone-receiver", at }] };
  }
  if (ends) return { fix: msg`Call ${method(holder, apiWords(operation))} instead` };
  if (site === takenAt)
    return {
      fix: msg`Call ${apiName(api)} once and keep the ${kind}, or call ${method(holder, "releaseLock()")} after each use`,
    };
  return { fix: msg`Go on using ${name(holder)}, or wait until it is done and has called ${apiName("releaseLock")}` };
}
