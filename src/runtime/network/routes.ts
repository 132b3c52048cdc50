import { getHeader, setHeader, type HeaderList } from "../../engine/fetch/header-list";
import type { Content } from "./content";
import { codingsOf, looksPacked, pack, unpack } from "./content-codings";
import { heldToContentLength } from "./framing";
import { byteCount, cutEvery, joinChunks, USUAL_DELAY, USUAL_LATENCY, type Reply } from "./reply";
import { bytesOfData, checkScript, DATA_LIST, isData, isText, isWhole, must, TIMING } from "./script-checks";
import type { Data, Script } from "./script-checks";

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

const fields = {
  status: must<number>((value) => isWhole(value, 200, 599), "a whole number from 200 to 599"),
  statusText: must<string>(isText, "a string"),
  headers: must<object>((value) => typeof value === "object" && value !== null, "an object of names and values"),
  body: must<Data>(isData, "a string or bytes. For an object, use json"),
  json: must<unknown>(
    (value) => !["function", "symbol", "bigint"].includes(typeof value),
    "a value that JSON can hold",
  ),
  chunks: DATA_LIST,
  chunkSize: must<number>((value) => isWhole(value, 1), "a whole number of bytes, 1 or more"),
  ...TIMING,
  redirect: must<string>(isText, "a URL"),
  auth: must<boolean>((value) => typeof value === "boolean", "true or false"),
};

/** A reply as a program describes it to sim.route(). */
export type ReplyScript = Script<typeof fields>;

export function readScript(value: unknown): ReplyScript {
  const script = checkScript("sim.route()", fields, value, '{ status: 200, body: "hello" }');
  if ([script.body, script.json, script.chunks].filter((given) => given !== undefined).length > 1) {
    throw new TypeError("sim.route(): give only one of body, json and chunks.");
  }
  return { ...script, headers: headerListOf(script.headers) };
}

/** Whatever the script leaves out comes from what the server would have sent anyway. */
export function replyFrom(script: ReplyScript, usual?: () => Content): Reply {
  const wanted = script.status ?? (script.redirect === undefined ? 200 : 307);
  const content = scriptedContent(script) ?? (wanted < 300 && wanted !== 204 ? usual?.() : undefined);
  const status = script.status ?? content?.status ?? wanted;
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
  if (hasLength && ["content-length", "transfer-encoding"].every((name) => getHeader(headers, name) === null)) {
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
    chunks: parts.map(bytesOfData).filter((bytes) => bytes.length > 0),
    delay: USUAL_DELAY,
  };
}

export function headerListOf(headers: object = {}, call: string = "sim.route()"): HeaderList {
  const pairs = Symbol.iterator in headers ? [...(headers as Iterable<unknown[]>)] : Object.entries(headers);
  return pairs.map((pair) => {
    const [name, value] = [String(pair[0]), String(pair[1]).trim()];
    if (HEADER_NAME.test(name) && !/[\0\r\n]/.test(value)) return [name, value];
    throw new TypeError(`${call}: ${JSON.stringify(name)} is not a valid header name, or its value has a line break.`);
  });
}
