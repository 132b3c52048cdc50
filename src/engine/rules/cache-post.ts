import { isOn } from "./is-on";

/** Only GET is stored and looked up, or under `cache-post` any method. */
export function isCacheableMethod(method: string): boolean {
  return method === "GET" || isOn("cache-post");
}
