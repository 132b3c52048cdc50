import { code, msg, type Message } from "../../../model/message";
import { type Api, apiWords, BODY_CONSUMERS, isOneOf } from "../../../trace/apis";
import { EventType } from "../../../trace/events";
import { NEVER } from "../../../trace/state";
import type { Evidence } from "../evidence";
import type { Advice, Draft } from "../finding";
import { LINKS } from "../links";
import { aboutRefusal, refusals, type Refusal } from "../refusals";
import { apiName } from "../words";

const VERBS: Partial<Record<Api, string>> = {
  fetch: "sent it",
  "new Request": "took it over",
  "cache.put": "read it into the cache",
  respondWith: "gave it to the page",
};

export function* findUsedBodies(evidence: Evidence): Generator<Draft> {
  for (const refusal of refusals(evidence, ["used"])) {
    const { index, node, other, operation } = refusal;
    const usedAt = evidence.replay.state(other || node, index).disturbedAt;
    const name = evidence.words.name(node, index);
    const subject = evidence.info(node).kind === "readable" ? name : msg`the body of ${name}`;
    yield {
      ...aboutRefusal(evidence, refusal, usedAt),
      kind: "body-used",
      title: msg`${subject} is already used`,
      says: [
        msg`${apiName(operation)} cannot have ${subject}`,
        msg`${tellUse(evidence, usedAt)}, and a body can be used only once`,
      ],
      ...adviceFor(evidence, refusal, usedAt),
      link: LINKS.unusableBody,
    };
  }
}

function tellUse(evidence: Evidence, usedAt: number): Message {
  if (usedAt === NEVER) return msg`it was read or cancelled before`;
  const { type, other } = evidence.event(usedAt);
  const on = evidence.words.on(usedAt);
  if (type === EventType.MarkUsed)
    return msg`the call${on} marked it as used, under the rule ${code("null-body-used")}`;
  if (other === 0) return msg`${apiName("cancel")}${on} cancelled it`;
  const { kind, api, userDriven } = evidence.info(other);
  if (kind === "reader" && userDriven && api !== "forAwait")
    return msg`${evidence.words.name(other)} ${wasCancel(evidence, usedAt) ? "cancelled" : "read from"} it${on}`;
  return msg`${apiName(api)}${on} ${VERBS[api] ?? (kind === "tee" ? "split it" : "read it")}`;
}

function wasCancel(evidence: Evidence, usedAt: number): boolean {
  return evidence.replay.state(evidence.event(usedAt).node, usedAt + 2).cancelledAt !== NEVER;
}

function adviceFor(evidence: Evidence, { node, other, index, operation }: Refusal, usedAt: number): Advice {
  if (usedAt === NEVER) return {};
  const { method } = evidence.words;
  const user = evidence.info(evidence.event(usedAt).other);
  const [at, on] = [evidence.site(usedAt), evidence.words.on(usedAt)];
  const isStream = evidence.info(node).kind === "readable";
  const owner = isStream ? evidence.bodyOwnerOf(other, index) : node;
  if (wasCancel(evidence, usedAt)) return { fix: msg`Cancel it only on the paths that do not need it` };
  if (user.kind === "tee" && isStream)
    return { fix: msg`Use one of the branches instead of the stream that was split` };
  if (owner === 0)
    return { fix: msg`Call ${apiName("tee")} before the first read${on}, and give each use its own branch` };

  const clone = method(owner, "clone()");
  if (operation === "clone") {
    const fix = msg`Call ${clone} sooner, before the body is first used${on}`;
    return { fix, repairs: [{ edit: "clone-sooner", at: evidence.site(index) }] };
  }
  if (isOneOf(user.api, BODY_CONSUMERS)) {
    const keep =
      user.api === "json" && operation === "text"
        ? msg`Call ${apiName("text")} once and give the result to ${code("JSON.parse()")}`
        : msg`Keep what ${apiName(user.api)} gave`;
    const fix = msg`${keep}, or call ${method(owner, `clone().${apiWords(user.api)}`)}${on}`;
    return { fix, repairs: [{ edit: "clone-receiver", at }] };
  }
  if (user.api === "respondWith")
    return { fix: msg`Call ${clone} before you give the response to the page, and use the copy here` };
  if (user.api in VERBS) {
    const fix = msg`Pass ${clone} to ${apiName(user.api)}${on}`;
    return { fix, repairs: [{ edit: "clone-argument", index: user.api === "cache.put" ? 1 : 0, at }] };
  }
  return {
    fix: msg`Call ${clone} before the first use${on}, and give each use its own copy`,
    repairs: [{ edit: "clone-receiver", at: evidence.trace.sites[user.site] }],
  };
}
