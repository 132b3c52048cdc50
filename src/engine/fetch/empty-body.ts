import type { Origin } from "../recording/origin";
import { streamOfBytes } from "../streams/byte-source";
import type { Readable } from "../streams/readable";
import { isNullBodyStatus } from "./status";

/**
 * Whether "main fetch" sets a response's body to null, whatever was sent.
 * https://fetch.spec.whatwg.org/#main-fetch
 */
export function hasNoBody(method: string, status: number): boolean {
  return method === "HEAD" || isNullBodyStatus(status);
}

/** The stream of a fetched body that has no bytes. It closes without waiting to be read. */
export function emptyNetworkStream(origin: Origin): Readable {
  return streamOfBytes(new Uint8Array(), { stream: "body", source: "network" }, origin);
}

/** Whether one of the platform's own requests has no body. Firefox has no `body` to ask, so the method decides too. */
export function isBodyless({ body, method }: Request): boolean {
  return body === null || method === "GET" || method === "HEAD";
}
