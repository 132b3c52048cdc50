import { code, msg } from "../../../model/message";
import { detailAt } from "../../../trace/details";
import type { Evidence, HazardEvent } from "../evidence";
import { isAskedFor, isFromNetwork } from "../failures";
import type { Draft } from "../finding";
import { LINKS } from "../links";
import { originOfError } from "../origins";

/** A rejection that a worker's event swallows, so that the program goes on and nothing is thrown. */
export function* findFailedEvents(evidence: Evidence): Generator<Draft> {
  const { words } = evidence;
  for (const hazard of evidence.hazards("wait-until-rejected")) {
    const { error = 0, text: type } = hazard;
    const failsInstall = type === "install";
    if (isAskedFor(evidence, error) && !failsInstall) continue;
    const draft = failedEvent(evidence, hazard, "waitUntil()");
    const outcome = failsInstall
      ? "So the install fails, and this worker is never activated"
      : "The worker goes on, but that work is not done";
    yield {
      ...draft,
      ...(failsInstall && { severity: "warning" }),
      title: failsInstall ? msg`the install fails` : msg`work under ${code("waitUntil()")} fails`,
      says: [
        msg`The promise given to ${code("waitUntil()")} rejects with ${words.error(error)}`,
        ...draft.says,
        outcome,
      ],
    };
  }
  for (const hazard of evidence.hazards("response-rejected")) {
    const { error = 0 } = hazard;
    if (isAskedFor(evidence, error) || evidence.isUncaught(error)) continue;
    const draft = failedEvent(evidence, hazard, "respondWith()");
    yield {
      ...draft,
      title: msg`the page gets a network error`,
      says: [
        msg`The promise given to ${code("respondWith()")} rejects with ${words.error(error)}`,
        ...draft.says,
        "So the page gets a network error",
      ],
    };
  }
}

function failedEvent(
  evidence: Evidence,
  { index, node, error = 0 }: HazardEvent,
  call: "waitUntil()" | "respondWith()",
): Omit<Draft, "title"> {
  const { site = 0 } = detailAt(evidence.trace, error, "error") ?? {};
  const origin = originOfError(evidence, error, index);
  // When the network fails, to fail with it is right.
  const isNetwork = isFromNetwork(evidence, error) || isAskedFor(evidence, error, { timeouts: true });
  const fallback =
    call === "respondWith()"
      ? msg`To give something else when the network fails, catch the error and return a ${code("Response")}`
      : undefined;
  return {
    kind: "failed-event",
    severity: isNetwork ? "note" : "warning",
    says: origin?.says ?? [],
    fix: isNetwork ? fallback : origin?.fix,
    link: call === "waitUntil()" ? LINKS.waitUntil : LINKS.respondWith,
    effect: evidence.moment(index),
    cause: origin?.cause ?? (evidence.trace.sites[site].line ? evidence.moment(index, site) : undefined),
    nodes: node ? [node] : [],
    root: index,
    error,
  };
}
