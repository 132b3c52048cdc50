import { type Api, apiWords, BODY_CONSUMERS, isOneOf } from "../../../trace/apis";
import { EventType } from "../../../trace/events";
import { NEVER } from "../../../trace/state";
import type { Evidence } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";
import { aboutRefusal, refusals, type Refusal } from "../refusals";

export function* findUsedBodies(evidence: Evidence): Generator<Draft> {
  for (const refusal of refusals(evidence, ["used"])) {
    const { index, node, other, operation } = refusal;
    const usedAt = evidence.replay.state(other || node, index).disturbedAt;
    const name = evidence.name(node, index);
    const isFrame = evidence.info(node).kind !== "readable";
    const subject = isFrame ? `the body of ${name}` : name;
    yield {
      ...aboutRefusal(evidence, refusal, usedAt),
      kind: "body-used",
      title: `${subject} is already used`,
      message: `${apiWords(operation)} cannot have ${subject}: ${tellUse(evidence, usedAt)}, and a body can be used only once`,
      fix: fixFor(evidence, refusal, usedAt),
      link: LINKS.unusableBody,
    };
  }
}

function tellUse(evidence: Evidence, usedAt: number): string {
  if (usedAt === NEVER) return "it was read or cancelled before";
  const { type, node, other } = evidence.event(usedAt);
  const on = evidence.on(usedAt);
  if (type === EventType.MarkUsed) return `the call${on} marked it as used, under the rule null-body-used`;
  const cancelled = evidence.replay.state(node, usedAt + 2).cancelledAt !== NEVER;
  if (other === 0) return `cancel()${on} cancelled it`;
  const { kind, api, userDriven } = evidence.info(other);
  if (kind === "reader" && userDriven && api !== "forAwait") {
    return `${evidence.name(other)} ${cancelled ? "cancelled" : "read from"} it${on}`;
  }
  const verbs: Partial<Record<Api, string>> = {
    fetch: "sent it",
    "new Request": "took it over",
    "cache.put": "read it into the cache",
    respondWith: "gave it to the page",
  };
  return `${evidence.callOf(other)}${on} ${verbs[api] ?? (kind === "tee" ? "split it" : "read it")}`;
}

function fixFor(evidence: Evidence, { node, index, operation }: Refusal, usedAt: number): string {
  const { kind } = evidence.info(node);
  const user = usedAt === NEVER ? 0 : evidence.event(usedAt).other;
  const { api } = evidence.info(user);
  const on = evidence.on(usedAt);
  if (evidence.info(user).kind === "tee" && kind === "readable")
    return "Use one of the branches, and not the stream that was split";
  if (kind === "readable") return `Call tee() before the first read${on}, and give each use its own branch`;
  const name = evidence.replay.graph.variable(node) ?? kind;
  if (operation === "clone") return `Call ${name}.clone() sooner, before the body is first used${on}`;
  if (isOneOf(api, BODY_CONSUMERS)) {
    const again = api === "json" && operation === "text";
    const keep = again ? "Call text() once and give the result to JSON.parse()" : `Keep what ${apiWords(api)} gave`;
    return `${keep}, or call ${name}.clone().${apiWords(api)}${on}`;
  }
  if (isOneOf(api, ["fetch", "new Request", "cache.put", "respondWith"]))
    return `Pass ${name}.clone() to ${apiWords(api)}${on}`;
  return `Call ${name}.clone() before the first use${on}, and use one copy there and the other${evidence.on(index)}`;
}
