import type { Body } from "../fetch/body-owner";
import type { Origin } from "../recording/origin";
import { tee } from "../streams/create-tee";
import { isOn } from "./is-on";

/** Only GET is stored and looked up, or under `cache-post` any method. */
export function isCacheableMethod(method: string): boolean {
  return method === "GET" || isOn("cache-post");
}

/** Only under this rule can add() be given a request with a body, which it must both send and store. */
export function sentAndKept(body: Body | null, origin: Origin): { sent: Body | null; kept: Body | null } {
  if (!body) return { sent: null, kept: null };
  const [sent, kept] = tee(body.stream, origin, { cloneChunks: true });
  return { sent: { ...body, stream: sent }, kept: { ...body, stream: kept } };
}
