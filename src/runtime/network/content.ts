import { gzipSync } from "fflate";
import { getHeader } from "../../engine/fetch/header-list";
import type { WireRequest } from "../../engine/fetch/network";
import { seededRandom } from "../world/random";
import { paintPicture } from "./picture";
import { cutEvery, USUAL_DELAY, utf8 } from "./reply";
import * as samples from "./samples";
import { wasmModule } from "./wasm-module";

export interface Content {
  type: string;
  chunks: Uint8Array[];
  delay: number;
  /** A live feed has no Content-Length. */
  live?: boolean;
  /** Left out for 200. */
  status?: number;
}

/** A request's body. Its text is kept only where it is short, or a route will look. */
export interface Upload {
  size: number;
  text: string;
}

const JSON_TYPE = "application/json";
const MP4_START = "\0\0\0\x18ftypisom\0\0\x02\0isommp41";

const CONTENT_BY_EXTENSION: [extensions: string, make: () => Content][] = [
  ["html htm php", () => text("text/html; charset=utf-8", samples.HTML, 4)],
  ["json map webmanifest", () => json({ title: "Long rivers", count: samples.RIVERS.length, items: samples.RIVERS })],
  ["ndjson jsonl", () => feed("application/x-ndjson", samples.JSON_LINES, 50)],
  ["sse", () => feed("text/event-stream", samples.SERVER_EVENTS, 100)],
  ["txt text md log", () => text("text/plain; charset=utf-8", samples.TEXT, 4)],
  ["css", () => text("text/css", samples.CSS, 3)],
  ["js mjs", () => text("text/javascript", samples.SCRIPT, 3)],
  ["csv", () => text("text/csv", samples.CSV, 3)],
  ["xml rss", () => text("application/xml", samples.XML, 3)],
  ["svg", () => text("image/svg+xml", samples.SVG, 3)],
  ["png jpg jpeg gif webp avif ico bmp", () => inParts("image/png", paintPicture(), 5)],
  ["gz gzip", () => inParts("application/gzip", gzipSync(utf8(samples.TEXT), { mtime: 0 }), 3)],
  ["mp4 m4v mov mkv avi", () => ({ ...noise("video/mp4", 12, 250_000, MP4_START), delay: 100 })],
  ["webm", () => ({ ...noise("video/webm", 12, 250_000), delay: 100 })],
  ["mp3 ogg wav m4a", () => ({ ...noise("audio/mpeg", 8, 64_000, "ID3"), delay: 50 })],
  ["pdf", () => noise("application/pdf", 4, 16_384, "%PDF-1.7\n")],
  ["wasm", () => inParts("application/wasm", wasmModule(65_536), 4)],
  ["bin dat zip tar iso woff woff2 ttf", () => noise("application/octet-stream", 4, 16_384)],
];

const made = new Map<() => Content, Content>();

/** Something plausible for any request. */
export function contentFor(request: WireRequest, upload: Upload): Content {
  if (/"stream"\s*:\s*true/.test(upload.text)) return feed("text/event-stream", samples.CHAT_EVENTS, 100);
  const url = new URL(request.url);
  const extension = extensionFor(url, getHeader(request.headers, "accept") ?? "");
  const isFeed = ["sse", "ndjson", "jsonl"].includes(extension);
  if (!isFeed && !["GET", "HEAD"].includes(request.method)) {
    return json({ ok: true, method: request.method, path: url.pathname, received: upload.size });
  }
  const lastEventId = Number(getHeader(request.headers, "last-event-id"));
  if (extension === "sse" && lastEventId > 0) return eventsAfter(lastEventId);
  const make = makerOf(extension) ?? CONTENT_BY_EXTENSION[1][1];
  const content = made.get(make) ?? make();
  made.set(make, content);
  return content;
}

/** The feed goes on from where an EventSource left it. A 204 tells it that there is no more, and not to come back. */
function eventsAfter(id: number): Content {
  const rest = samples.SERVER_EVENTS.slice(id);
  return { ...feed("text/event-stream", rest, 100), status: rest.length > 0 ? 200 : 204 };
}

/** Something plausible for a file of this name: what the network would send for its extension, or else text. */
export function contentOfFile(name: string): Uint8Array {
  const { chunks } = makerOf(name.toLowerCase().split(".").at(-1) ?? "")?.() ?? { chunks: [utf8(samples.TEXT)] };
  const whole = new Uint8Array(chunks.reduce((size, { length }) => size + length, 0));
  chunks.reduce((offset, chunk) => (whole.set(chunk, offset), offset + chunk.length), 0);
  return whole;
}

function makerOf(extension: string): (() => Content) | undefined {
  return CONTENT_BY_EXTENSION.find(([extensions]) => extensions.split(" ").includes(extension))?.[1];
}

function extensionFor({ hostname, pathname }: URL, accept: string): string {
  const last = pathname.toLowerCase().split("/").at(-1) ?? "";
  const extension = last.split(".").at(-1) ?? "";
  // A script on the server answers with whatever it is asked for.
  if (extension === "php" && accept.includes("text/event-stream")) return "sse";
  if (last.includes(".") && makerOf(extension)) return extension;
  if (accept.includes("text/event-stream") || /^(events|sse)$/.test(last)) return "sse";
  if (accept.includes("ndjson")) return "ndjson";
  if (accept.includes("json") || /^api\./.test(hostname) || /\/(api|v\d+)(\/|$)/.test(pathname)) return "json";
  if (accept.includes("text/html") || last === "") return "html";
  if (/^(video|movie|film)$/.test(last)) return "mp4";
  if (/^(image|photo|picture|avatar)$/.test(last)) return "png";
  // JSON is the safest guess, as it can be read as text too.
  return "json";
}

function inParts(type: string, bytes: Uint8Array, parts: number): Content {
  return { type, chunks: cutEvery(bytes, Math.ceil(bytes.length / parts)), delay: USUAL_DELAY };
}

function text(type: string, body: string, parts: number): Content {
  return inParts(type, utf8(body), parts);
}

function json(value: object): Content {
  return text(JSON_TYPE, JSON.stringify(value), 3);
}

function feed(type: string, records: string[], delay: number): Content {
  return { type, chunks: records.map(utf8), delay, live: true };
}

function noise(type: string, count: number, size: number, start: string = ""): Content {
  const random = seededRandom(size);
  const words = new Uint32Array((count * size) / 4).map(() => random() * 2 ** 32);
  const bytes = new Uint8Array(words.buffer);
  bytes.set(utf8(start));
  return inParts(type, bytes, count);
}
