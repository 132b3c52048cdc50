import type { Body, Frame } from "../fetch/frame";
import type { Origin } from "../recording/origin";
import { isOn } from "./is-on";

/** The body that fetch(), cache.put() or respondWith() reads: under `auto-clone`, that of a clone. */
export function bodyToConsume(frame: Frame, origin: Origin): Body | null {
  return isOn("auto-clone") ? frame.cloneBody(origin) : frame.takeBody(origin);
}
