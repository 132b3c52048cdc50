import { copyHeaders, getHeader, setHeader } from "../../engine/fetch/header-list";
import { byteCount, sliceChunks, type Reply } from "./reply";

/**
 * "Parse a single range header value", with white space allowed.
 * https://fetch.spec.whatwg.org/#simple-range-header-value
 */
const SINGLE_RANGE = /^bytes[\t ]*=[\t ]*(\d*)[\t ]*-[\t ]*(\d*)$/;

/** The part of a reply that a Range header asks for. Like a real server, it ignores a header that it cannot serve. */
export function rangeOf(reply: Reply, range: string | null): Reply {
  const [, from, to] = SINGLE_RANGE.exec(range ?? "") ?? [];
  const has = (name: string): boolean => getHeader(reply.headers, name) !== null;
  if (!(from || to) || reply.status !== 200 || !has("content-length") || has("content-encoding")) return reply;
  const size = byteCount(reply.chunks);
  const start = from ? Number(from) : Math.max(0, size - Number(to));
  const end = from && to ? Math.min(size, Number(to) + 1) : size;
  if (start >= end) return { ...reply, status: 416, headers: [["content-range", `bytes */${size}`]], chunks: [] };

  const headers = copyHeaders(reply.headers);
  setHeader(headers, "content-length", String(end - start));
  setHeader(headers, "content-range", `bytes ${start}-${end - 1}/${size}`);
  return { ...reply, status: 206, headers, chunks: sliceChunks(reply.chunks, start, end) };
}
