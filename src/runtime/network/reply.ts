import type { HeaderList } from "../../engine/fetch/header-list";

/** What the simulated server will do about one request. Times are in milliseconds. */
export interface Reply {
  status: number;
  statusText?: string;
  headers: HeaderList;
  /** These are copied as they are sent, so replies can share them. */
  chunks: Uint8Array[];
  /** The wait for the status and headers. */
  latency: number;
  /** The wait for each chunk, from when it is asked for. The last entry stands for the rest. */
  delays: number[];
  /** The connection breaks after this many chunks. */
  failAfter?: number;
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
  416: "Range Not Satisfiable",
  429: "Too Many Requests",
  500: "Internal Server Error",
  502: "Bad Gateway",
  503: "Service Unavailable",
};

export function statusTextOf({ status, statusText }: Reply): string {
  return statusText ?? STATUS_TEXTS[status] ?? "";
}
