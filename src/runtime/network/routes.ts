import * as v from "valibot";
import { getHeader, setHeader, type HeaderList } from "../../engine/fetch/header-list";
import { BASE_URL } from "../world/location";
import type { Content } from "./content";
import { codingsOf, looksPacked, pack, unpack } from "./content-codings";
import { heldToContentLength } from "./framing";
import { byteCount, cutEvery, joinChunks, USUAL_DELAY, USUAL_LATENCY, utf8, type Reply } from "./reply";

const must = <T>(test: (value: unknown) => boolean, what: string): v.GenericSchema<unknown, T | undefined> =>
  v.optional(v.custom<T>(test, `must be ${what}`));
const isText = (value: unknown): boolean => typeof value === "string";
const isData = (value: unknown): boolean => isText(value) || ArrayBuffer.isView(value) || value instanceof ArrayBuffer;
const isTime = (value: unknown): boolean => typeof value === "number" && value >= 0;
const isWhole = (value: unknown, least: number, most = Infinity): boolean =>
  Number.isInteger(value) && Number(value) >= least && Number(value) <= most;
const isListOf = (value: unknown, test: (item: unknown) => boolean): boolean =>
  Array.isArray(value) && value.every(test);

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

type Data = string | ArrayBuffer | ArrayBufferView;

const fields = {
  status: must<number>((value) => isWhole(value, 200, 599), "a whole number from 200 to 599"),
  statusText: must<string>(isText, "a string"),
  headers: must<object>((value) => typeof value === "object" && value !== null, "an object of names and values"),
  body: must<Data>(isData, "a string or bytes. For an object, use json"),
  json: must<unknown>(
    (value) => !["function", "symbol", "bigint"].includes(typeof value),
    "a value that JSON can hold",
  ),
  chunks: must<Data[]>((value) => isListOf(value, isData), "an array of strings or bytes"),
  chunkSize: must<number>((value) => isWhole(value, 1), "a whole number of bytes, 1 or more"),
  latency: must<number>(isTime, "a number of milliseconds, from 0 to Infinity"),
  delay: must<number | number[]>(
    (value) => isTime(value) || isListOf(value, isTime),
    "a number of milliseconds, or an array with one for each chunk",
  ),
  failAfter: must<number>((value) => isWhole(value, 0), "a whole number of chunks, 0 or more"),
  redirect: must<string>(isText, "a URL"),
  auth: must<boolean>((value) => typeof value === "boolean", "true or false"),
};
const script = v.strictObject(fields, `is not an option. The options are ${Object.keys(fields).join(", ")}`);

/** A reply as a program describes it to sim.route(). */
export type ReplyScript = Partial<v.InferOutput<typeof script>>;

export function readScript(value: unknown): ReplyScript {
  if (Object.prototype.toString.call(value) !== "[object Object]") {
    throw new TypeError('sim.route(): a reply must be a plain object, such as { status: 200, body: "hello" }.');
  }
  const result = v.safeParse(script, value);
  if (!result.success)
    throw new TypeError(`sim.route(): ${v.getDotPath(result.issues[0])} ${result.issues[0].message}.`);
  const { body, json, chunks } = result.output;
  if ([body, json, chunks].filter((given) => given !== undefined).length > 1) {
    throw new TypeError("sim.route(): give only one of body, json and chunks.");
  }
  return { ...result.output, headers: headerListOf(result.output.headers) };
}

export type Matcher = (method: string, url: string) => boolean;

/** A path or URL, perhaps after a method and with `*` for any text, or a regular expression for the whole URL. */
export function readPattern(pattern: unknown): Matcher {
  if (pattern instanceof RegExp) return (_, url) => url.search(pattern) !== -1;
  const [, wantedMethod, address] = /^(?:([A-Z]+) +)?(.+)$/s.exec(typeof pattern === "string" ? pattern : "") ?? [];
  if (!address || !(address.startsWith("*") || URL.canParse(address, BASE_URL))) {
    throw new TypeError('sim.route(): the first argument must be a path such as "/api/*", a URL or a RegExp.');
  }
  const whole = address.startsWith("*") ? address : new URL(address, BASE_URL).href;
  const parts = whole.split("*").map((part) => part.replace(/[^\w]/g, "\\$&"));
  const expression = new RegExp(`^${parts.join(".*")}$`);
  const ignored = address.includes("?") ? /#.*/ : /[?#].*/;
  return (method, url) => (wantedMethod ?? method) === method && expression.test(url.replace(ignored, ""));
}

/** Whatever the script leaves out comes from what the server would have sent anyway. */
export function replyFrom(script: ReplyScript, usual?: () => Content): Reply {
  const status = script.status ?? (script.redirect === undefined ? 200 : 307);
  const content = scriptedContent(script) ?? (status < 300 && status !== 204 ? usual?.() : undefined);
  const whole = content?.chunks ?? [];
  const chunks = script.chunkSize ? cutEvery(joinChunks(whole), script.chunkSize) : whole;

  const headers = headerListOf(script.headers);
  if (script.redirect !== undefined) setHeader(headers, "location", script.redirect);
  if (content && getHeader(headers, "content-type") === null) headers.push(["content-type", content.type]);
  const reply = {
    status,
    statusText: script.statusText,
    headers,
    chunks,
    latency: script.latency ?? USUAL_LATENCY,
    delays: [script.delay ?? content?.delay ?? USUAL_DELAY].flat(),
    failAfter: script.failAfter,
  };
  const mayBePacked = script.json === undefined && ![script.body, ...(script.chunks ?? [])].some(isText);
  return asReceived(reply, { hasLength: content !== undefined && !content.live, mayBePacked });
}

/** Adds Content-Length, which counts packed bytes, and leaves the body as fetch() gives it: framed and unpacked. */
function asReceived(reply: Reply, { hasLength, mayBePacked }: { hasLength: boolean; mayBePacked: boolean }): Reply {
  const { headers, chunks } = reply;
  const codings = codingsOf(headers);
  const formats = codings === "unknown" ? [] : codings;
  const outermost = formats.at(-1);
  const isAsSent = outermost ? mayBePacked && looksPacked(chunks, outermost) : codings !== "unknown";
  if (hasLength && getHeader(headers, "content-length") === null) {
    headers.push(["content-length", String(byteCount(isAsSent ? chunks : formats.reduce(pack, chunks)))]);
  }
  return isAsSent ? formats.reduceRight(unpack<Reply>, heldToContentLength(reply)) : reply;
}

function scriptedContent({ body, json, chunks }: ReplyScript): Content | undefined {
  const parts = json === undefined ? (chunks ?? (body === undefined ? undefined : [body])) : [JSON.stringify(json)];
  if (!parts) return undefined;
  const plainType = parts.every(isText) ? "text/plain; charset=utf-8" : "application/octet-stream";
  return {
    type: json === undefined ? plainType : "application/json",
    // A network delivers no empty chunks, and a byte stream would refuse one.
    chunks: parts.map(bytesOf).filter((bytes) => bytes.length > 0),
    delay: USUAL_DELAY,
  };
}

function bytesOf(data: Data): Uint8Array {
  if (typeof data === "string") return utf8(data);
  return ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data);
}

export function headerListOf(headers: object = {}, call: string = "sim.route()"): HeaderList {
  const pairs = Symbol.iterator in headers ? [...(headers as Iterable<unknown[]>)] : Object.entries(headers);
  return pairs.map((pair) => {
    const [name, value] = [String(pair[0]), String(pair[1]).trim()];
    if (HEADER_NAME.test(name) && !/[\0\r\n]/.test(value)) return [name, value];
    throw new TypeError(`${call}: ${JSON.stringify(name)} is not a valid header name, or its value has a line break.`);
  });
}
