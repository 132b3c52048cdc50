import { getHeader, setHeader, type HeaderList } from "../../engine/fetch/header-list";
import { byteCount, type Reply } from "./reply";

/** The part of a reply that a Range header asks for. Like a real server, it ignores a header that it cannot serve. */
export function rangeOf(reply: Reply, range: string | null): Reply {
  const [, from, to] = /^bytes=(\d*)-(\d*)$/.exec(range ?? "") ?? [];
  if (!(from || to) || reply.status !== 200 || getHeader(reply.headers, "content-length") === null) return reply;
  const size = byteCount(reply.chunks);
  const start = from ? Number(from) : Math.max(0, size - Number(to));
  const end = from && to ? Math.min(size, Number(to) + 1) : size;
  if (start >= end) return { ...reply, status: 416, headers: [["content-range", `bytes */${size}`]], chunks: [] };

  const headers: HeaderList = reply.headers.map(([name, value]) => [name, value]);
  setHeader(headers, "content-length", String(end - start));
  setHeader(headers, "content-range", `bytes ${start}-${end - 1}/${size}`);
  let offset = 0;
  const chunks = reply.chunks.map((chunk) => {
    const part = chunk.subarray(Math.max(0, start - offset), Math.max(0, end - offset));
    offset += chunk.length;
    return part;
  });
  return { ...reply, status: 206, headers, chunks: chunks.filter((chunk) => chunk.length > 0) };
}
