import type { Body } from "../fetch/body-owner";
import { emptyNetworkStream } from "../fetch/empty-body";
import type { Origin } from "../recording/origin";
import { isOn } from "./is-on";

/** The body of a 204 or of a reply to HEAD: none, or under `empty-not-null` an empty one. */
export function bodyInPlaceOfNull(origin: Origin): Body | null {
  if (!isOn("empty-not-null")) return null;
  return { stream: emptyNetworkStream(origin), length: 0 };
}
