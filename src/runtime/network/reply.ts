import type { HeaderList } from "../../engine/fetch/header-list";
import type { Bytes } from "../../engine/webidl/buffers";

/** A body, and how it arrives. Times are in milliseconds, and Infinity is a sender that has gone quiet. */
export interface Transmission {
  /** None is empty. They are copied as they are sent, so bodies can share them. */
  chunks: Uint8Array[];
  /** The wait for each chunk, from when it is asked for. The last entry stands for the rest. */
  delays: number[];
  /** The connection breaks after this many chunks. */
  failAfter?: number;
  /** Why it breaks, if there is more to say than that it does. */
  failure?: string;
  /** Makes the copy of a chunk that the program gets, if that is not to have a buffer of its own size. */
  copy?(chunk: Uint8Array): Bytes;
}

/** What the simulated server will do about one request. */
export interface Reply extends Transmission {
  status: number;
  statusText?: string;
  headers: HeaderList;
  /** The wait for the status and headers. */
  latency: number;
}

export const USUAL_LATENCY = 40;
export const USUAL_DELAY = 20;

export function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

export function cutEvery(bytes: Uint8Array, size: number): Uint8Array[] {
  const count = Math.ceil(bytes.length / size);
  return Array.from({ length: count }, (_, index) => bytes.subarray(index * size, (index + 1) * size));
}

export function byteCount(chunks: Uint8Array[]): number {
  return chunks.reduce((sum, chunk) => sum + chunk.length, 0);
}

export function joinChunks(chunks: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(byteCount(chunks));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}

/** The bytes from `start` up to `end`, cut where they were. */
export function sliceChunks(chunks: Uint8Array[], start: number, end: number): Uint8Array[] {
  let offset = 0;
  const parts = chunks.map((chunk) => {
    const part = chunk.subarray(Math.max(0, start - offset), Math.max(0, end - offset));
    offset += chunk.length;
    return part;
  });
  return parts.filter((part) => part.length > 0);
}

const STATUS_TEXTS: Record<number, string> = {
  200: "OK",
  201: "Created",
  202: "Accepted",
  204: "No Content",
  206: "Partial Content",
  301: "Moved Permanently",
  302: "Found",
  303: "See Other",
  304: "Not Modified",
  307: "Temporary Redirect",
  308: "Permanent Redirect",
  400: "Bad Request",
  401: "Unauthorized",
  403: "Forbidden",
  404: "Not Found",
  405: "Method Not Allowed",
  416: "Range Not Satisfiable",
  421: "Misdirected Request",
  429: "Too Many Requests",
  500: "Internal Server Error",
  502: "Bad Gateway",
  503: "Service Unavailable",
};

export function statusTextOf({ status, statusText }: Pick<Reply, "status" | "statusText">): string {
  return statusText ?? STATUS_TEXTS[status] ?? "";
}
