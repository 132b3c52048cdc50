import { code, msg, type Message } from "../../../model/message";
import { excerpt, shortUrl } from "../../../model/titles";
import { NEVER } from "../../../trace/state";
import type { Evidence } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";
import { missBefore, type Origin } from "../origins";
import { aboutRefusal, refusals, tellRefusal, type Refusal } from "../refusals";
import { httpOf } from "../routes";
import { apiName } from "../words";

/** What a page or a client will not take as an answer. The line that is refused is seldom the one that made the value. */
export function* findRefusedResponses(evidence: Evidence): Generator<Draft> {
  for (const refusal of refusals(evidence, ["not-a-response", "response-redirected", "response-type"])) {
    const isMissing = refusal.reason === "not-a-response";
    const origin = isMissing
      ? (missBefore(evidence, refusal.index) ?? notReturned(evidence, refusal))
      : whereFrom(evidence, refusal);
    yield {
      ...aboutRefusal(evidence, refusal, NEVER),
      ...origin,
      kind: "refused-argument",
      title: isMissing ? msg`the handler gives no ${code("Response")}` : msg`the page cannot take this response`,
      says: [tellProblem(evidence, refusal), ...origin.says],
      link: LINKS.respondWith,
    };
  }
}

function tellProblem(evidence: Evidence, refusal: Refusal): Message {
  if (refusal.reason === "response-type") return tellRefusal(evidence, refusal);
  if (refusal.reason === "response-redirected")
    return msg`The page gets a network error, because a navigation cannot take a response that came through a redirect`;
  return refusal.operation === "respondWith"
    ? msg`${apiName("respondWith")} does not get a ${code("Response")}, so the page gets a network error`
    : msg`The handler does not return a ${code("Response")}`;
}

/** If a response had just come, a function has dropped it. */
function notReturned(evidence: Evidence, { index, time }: Refusal): Origin {
  const fix = msg`Return a ${code("Response")} on every path, from each ${code("then()")} and ${code("catch()")} too`;
  const response = evidence
    .nodesOfKind("response")
    .findLast((node) => evidence.created(node) < index && evidence.info(node).api !== "clone");
  const made = response ? evidence.created(response) : NEVER;
  if (!response || evidence.event(made).time !== time) return { says: [], fix };
  const left = evidence.facts("left").findLast(({ node }) => node === response);
  return {
    says: [msg`${evidence.words.name(response)} is never returned`],
    cause: evidence.cause(left?.index ?? made),
    fix,
  };
}

function whereFrom(evidence: Evidence, { node, reason }: Refusal): Origin {
  const matched = evidence.facts("matched").find((fact) => fact.node === node);
  const made = matched ? matched.value - 1 : evidence.created(node);
  const says = [msg`It was ${matched ? "stored" : "fetched"}${evidence.words.on(made)}`];
  const cause = evidence.cause(made);
  if (reason === "response-type") return { says, cause, fix: msg`Fetch it with the mode of the page's own request` };
  const url = excerpt(shortUrl(httpOf(evidence, node)?.url ?? ""));
  return {
    says,
    cause,
    fix: msg`Ask for its final address, ${url}, or answer with ${code("new Response(response.body, response)")}`,
  };
}
