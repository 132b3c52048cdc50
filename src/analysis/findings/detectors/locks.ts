import { type Api, apiWords, isOneOf } from "../../../trace/apis";
import type { NodeId } from "../../../trace/types";
import type { Evidence } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";
import { aboutRefusal, refusals } from "../refusals";

export function* findLocks(evidence: Evidence): Generator<Draft> {
  for (const refusal of refusals(evidence, ["locked"])) {
    const { index, other: stream, operation } = refusal;
    const { holder, lockedAt } = evidence.replay.state(stream, index);
    const name = evidence.name(stream, index);
    const variable = evidence.replay.graph.variable(holder);
    const taker = `${evidence.callOf(holder) || "an earlier call"}${evidence.on(lockedAt)}`;
    const about = aboutRefusal(evidence, refusal, lockedAt);
    yield {
      ...about,
      nodes: [...about.nodes, holder],
      kind: "locked",
      title: `${name} is locked by ${variable ?? evidence.callOf(holder)}`,
      message: `${apiWords(operation)} needs ${name} to be unlocked, but ${taker} took the lock${variable ? `, and ${variable} still holds it` : " and still holds it"}`,
      fix: fixFor(evidence, holder, operation),
      link: LINKS.locking,
    };
  }
}

function fixFor(evidence: Evidence, holder: NodeId, operation: Api): string {
  const { kind, api, userDriven } = evidence.info(holder);
  const name = evidence.replay.graph.variable(holder) ?? kind;
  if (api === "clone") return "clone() gives the original a new stream, so look up .body again after it";
  if (kind === "tee") return "Use one of the branches that tee() returned";
  if (api === "pipeTo")
    return "Await the pipe first, or stop it with its signal option; to feed two readers, tee() the stream before piping";
  if (api === "pipeThrough") return "Use the stream that pipeThrough() returned, and a new transform for each pipe";
  if (api === "forAwait") return "Do this after the loop; leaving the loop early cancels the stream by itself";
  if (!userDriven) return `${apiWords(api)} never gives the lock back, so call clone() or tee() before it`;
  if (isOneOf(operation, ["cancel", "abort", "close"]))
    return `Call ${name}.${apiWords(operation)} instead, or ${name}.releaseLock() first`;
  return `Share ${name}, or wait until it is done and has called releaseLock()`;
}
