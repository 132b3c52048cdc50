import { code, msg } from "../../../model/message";
import { CACHE_CALLS, isOneOf } from "../../../trace/apis";
import { EventType } from "../../../trace/events";
import { formatBytes, formatCount } from "../../../trace/format";
import { NEVER, type NodeState } from "../../../trace/state";
import type { NodeId } from "../../../trace/types";
import type { Evidence } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";
import { refusals } from "../refusals";
import { apiName } from "../words";

/** A spare copy smaller than this, kept for a retry or a fallback, does no harm. */
const COSTLY_BYTES = 64_000;

export function* findUnreadBranches(evidence: Evidence): Generator<Draft> {
  const { trace, replay } = evidence;
  // A run that an error cut short might have gone on to read the branch.
  if (trace.end.kind === "error") return;
  const refused = [...refusals(evidence)];
  const refusedNodes = new Set(refused.map(({ node }) => node));
  const lastCacheRefusal = refused.findLast(({ operation }) => isOneOf(operation, CACHE_CALLS))?.index ?? NEVER;

  for (const branch of evidence.nodesOfKind("readable")) {
    const { owner: tee = 0, hiddenCopy, api } = evidence.info(branch);
    if (evidence.info(tee).kind !== "tee" || hiddenCopy) continue;
    const state = replay.state(branch);
    const chunks = state.queueTail - state.queueHead;
    if (chunks === 0 || (state.holder !== 0 && trace.end.kind === "limit")) continue;
    const sibling = evidence.siblingOf(branch);
    const driving = lastReadBy(evidence, sibling);
    if (driving === NEVER || replay.state(sibling).sent <= state.sent) continue;

    const split = evidence.created(tee);
    const bodyOwner = evidence.bodyOwnerOf(branch);
    const name = evidence.words.name(bodyOwner || branch);
    const held =
      state.queueBytes > 0
        ? `${formatBytes(state.queueBytes)} in ${formatCount(chunks, "chunk")}`
        : formatCount(chunks, "chunk");
    const excused = lastCacheRefusal > split || refusedNodes.has(bodyOwner || branch);
    const neglect = state.sent === 0 ? "never read" : "read only in part";
    yield {
      kind: "unread-branch",
      severity: isCostly(evidence, tee, state) && !excused ? "warning" : "note",
      title: msg`${name} is ${neglect} and holds ${state.queueBytes > 0 ? formatBytes(state.queueBytes) : held}`,
      says: [
        msg`${name} is ${neglect}, and holds ${held}`,
        msg`${apiName(api)}${evidence.words.on(split)} made two branches, and keeps for this one each chunk that the other reads`,
      ],
      fix:
        state.sent === 0
          ? msg`Call ${apiName(api)} only when both copies are needed. Or cancel this one, and do not await the ${code("cancel()")}`
          : msg`Cancel it once you have what you need, and do not await the ${code("cancel()")}`,
      link: LINKS.tee,
      effect: evidence.moment(driving),
      cause: evidence.cause(split),
      nodes: [branch, tee],
      root: split,
    };
  }
}

function isCostly(evidence: Evidence, tee: NodeId, { queueBytes, queueHead, queueTail }: NodeState): boolean {
  let producer = tee;
  for (let next = tee; evidence.info(next).kind === "tee";) {
    next = evidence.producerOf(evidence.inputOf(next));
    if (next >= producer && evidence.info(next).kind === "tee") break;
    producer = next;
  }
  // What the program streams itself could be of any length, however short it is in this run.
  const { kind, userDriven } = evidence.info(producer);
  return queueBytes >= COSTLY_BYTES || (queueTail - queueHead > 1 && (userDriven === true || kind === "transform"));
}

/** The last delivery to whatever reads a stream in the end, past any tees and pipeThrough() calls. */
function lastReadBy(evidence: Evidence, stream: NodeId): number {
  const seen = new Set([stream]);
  let last = NEVER;
  for (const current of seen) {
    const delivery = evidence.last(current, [EventType.Deliver]);
    if (delivery === NEVER) continue;
    const { other: taker } = evidence.event(delivery);
    const { kind, api } = evidence.info(taker);
    const outputs = evidence.outputsOf(taker);
    if (kind !== "tee") last = delivery;
    if (kind === "tee") outputs.forEach((branch) => seen.add(branch));
    else if (kind === "pipe" && api !== "pipeTo")
      evidence.outputsOf(evidence.consumerOf(outputs[0] ?? 0)).forEach((side) => seen.add(side));
    else break;
  }
  return last;
}
