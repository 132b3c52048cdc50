import type { Body, BodyOwner } from "../fetch/body-owner";
import type { Origin } from "../recording/origin";
import { isOn } from "./is-on";

/** The body that fetch(), cache.put() or respondWith() reads: under `auto-clone`, that of a clone. */
export function bodyToConsume(bodyOwner: BodyOwner, origin: Origin): Body | null {
  return isOn("auto-clone") ? bodyOwner.cloneBody(origin) : bodyOwner.takeBody(origin);
}
