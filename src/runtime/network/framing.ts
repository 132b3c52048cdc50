import { getHeader, splitHeaderValue } from "../../engine/fetch/header-list";
import { byteCount, sliceChunks, type Reply } from "./reply";

/** Holds a body to its Content-Length, as HTTP does: one that is too long is cut, and one that ends short fails. */
export function heldToContentLength(reply: Reply): Reply {
  const promised = declaredLength(reply);
  const size = byteCount(reply.chunks);
  if (promised === undefined || promised === size) return reply;
  if (promised < size) return { ...reply, chunks: sliceChunks(reply.chunks, 0, promised) };
  if (reply.failAfter !== undefined) return reply;
  const failure = `The body ended after ${size} bytes, but its Content-Length promised ${promised}.`;
  return { ...reply, failAfter: reply.chunks.length, failure };
}

/** https://fetch.spec.whatwg.org/#header-list-extract-a-length */
function declaredLength({ headers }: Reply): number | undefined {
  // A body that is sent in HTTP's own chunks marks its end itself.
  if (getHeader(headers, "transfer-encoding") !== null) return undefined;
  const [first, ...others] = splitHeaderValue(getHeader(headers, "content-length") ?? "");
  return /^\d+$/.test(first) && others.every((other) => other === first) ? Number(first) : undefined;
}
