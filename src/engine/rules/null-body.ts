import type { Api } from "../../trace/apis";
import { EventType } from "../../trace/events";
import type { SiteId } from "../../trace/types";
import type { BodyOwner } from "../fetch/body-owner";
import { refuse } from "../recording/refuse";
import { isOn } from "./is-on";

/** Under `null-body-used`, consuming marks even an object with no body as used. */
export function markIfBodyless(bodyOwner: BodyOwner, site: SiteId): void {
  if (bodyOwner.body || bodyOwner.markedUsed || !isOn("null-body-used")) return;
  bodyOwner.markedUsed = true;
  bodyOwner.reporter.report(EventType.MarkUsed, undefined, 0, 0, 0, site);
}

/** Under `null-body-rejects`, there must be a body to read. */
export function refuseIfBodyless(bodyOwner: BodyOwner, operation: Api): void {
  if (bodyOwner.body || !isOn("null-body-rejects")) return;
  const refusal = { reason: "no-body", operation, node: bodyOwner.reporter } as const;
  throw refuse(refusal, "there is no body, and the rule null-body-rejects needs one.");
}
