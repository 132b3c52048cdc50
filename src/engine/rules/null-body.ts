import { EventType } from "../../trace/events";
import type { SiteId } from "../../trace/types";
import type { Frame } from "../fetch/frame";
import { refuse } from "../recording/refuse";
import { isOn } from "./is-on";

/** Under `null-body-used`, consuming marks even an object with no body as used. */
export function markIfBodyless(frame: Frame, site: SiteId): void {
  if (frame.body || frame.markedUsed || !isOn("null-body-used")) return;
  frame.markedUsed = true;
  frame.probe.report(EventType.MarkUsed, undefined, 0, 0, 0, site);
}

/** Under `null-body-rejects`, there must be a body to read. */
export function refuseIfBodyless(frame: Frame, operation: string): void {
  if (frame.body || !isOn("null-body-rejects")) return;
  const refusal = { reason: "no-body", operation, node: frame.probe } as const;
  throw refuse(refusal, "there is no body, and the rule null-body-rejects needs one.");
}
