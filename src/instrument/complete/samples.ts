import { inWords } from "./choose-kind";
import { chunksReadBy, chunksReadFrom, type Chunks } from "./chunks";
import { block, list, object, quote, type Helpers } from "./helpers";
import type { Kind } from "./kinds";
import { calleeOf, isCall, stringOf } from "./syntax";
import { Use } from "./use";

/** What a sample is written for. */
export interface Order {
  use: Use;
  helpers: Helpers;
  /** Whether the expression will stand where `await` is allowed. */
  canAwait: boolean;
  /** Which of several values for the same use this is, from 0. */
  turn: number;
  /** Writes a value that the sample holds. */
  inner(use: Use, turn: number): string;
}

export const TURNS = [0, 1, 2];
export const NODE_STREAM = 'require("node:stream")';
const HOST = "https://app.example";

/** An expression for each kind of value. */
export const SAMPLES: Record<Kind, (order: Order) => string> = {
  readable: (order) => streamOf(chunksReadFrom(order.use), order),
  writable: ({ use, helpers }) =>
    helpers.call(writesForEver(use.snippet.code) ? "smallSink" : "sampleSink", quote(use.names[0] ?? "sink")),
  transform({ use, helpers }) {
    const name = use.names.map(inWords).join(" ");
    if (/\blines?\b/.test(name)) return helpers.call("splitLines");
    const conversion = /\bjson (parse|stringify)\b/.exec(name)?.[1];
    const transformer =
      conversion && `{ transform: (chunk, controller) => controller.enqueue(JSON.${conversion}(chunk)) }`;
    return `new TransformStream(${transformer ?? ""})`;
  },
  source({ use, helpers }) {
    const streams = use.parents().flatMap(([parent]) => (parent.type === "NewExpression" ? [parent] : []));
    const isText = chunksReadFrom(new Use(use.snippet, streams))?.are !== "bytes";
    const chunk = isText ? "line" : "new TextEncoder().encode(line)";
    const steps = [
      `for (const line of ${list(helpers.lines.map(quote))}) controller.enqueue(${chunk});`,
      "controller.close();",
    ];
    return object([["start", `(controller) => ${block(steps)}`]]);
  },
  sink: () => '{ write: (chunk) => console.log("sink got", chunk) }',
  transformer: () => "{ transform: (chunk, controller) => controller.enqueue(chunk) }",
  reader(order) {
    const bringsBuffer = order.use.member("read").calls.some((call) => call.arguments.length > 0);
    if (bringsBuffer) return `${order.helpers.call("sampleBytes")}.getReader({ mode: "byob" })`;
    return `${streamOf(chunksReadBy(order.use), order)}.getReader()`;
  },
  writer: (order) => `${SAMPLES.writable(order)}.getWriter()`,
  iterator: ({ helpers }) => `${helpers.call("sampleText")}.values()`,
  controller({ use, helpers }) {
    const source = use.members.includes("byobRequest") ? ['{ type: "bytes", autoAllocateChunkSize: 1024 }'] : [];
    return helpers.call("sampleController", ...source);
  },
  nodeReadable: ({ helpers }) =>
    `${NODE_STREAM}.Readable.from(${list(helpers.lines.map(quote))}, { objectMode: false })`,
  nodeWritable: ({ use }) => `require("node:fs").createWriteStream(${quote(`${use.names[0] ?? "output"}.txt`)})`,
  nodeDuplex: () => `new (${NODE_STREAM}.PassThrough)()`,
  response({ use, helpers, canAwait }) {
    if (canAwait) return `await fetch(${quote(pathFor(use, helpers))})`;
    return use.members.includes("json")
      ? 'Response.json({ name: "Nile" })'
      : `new Response(${helpers.call("sampleBytes")})`;
  },
  request({ use, helpers }) {
    const reading = use.members.find((name) => /^(body|json|text|blob|bytes|arrayBuffer|formData)$/.test(name));
    const body = reading === "formData" ? 'new URLSearchParams("name=Nile")' : quote('{"name":"Nile"}');
    return reading
      ? `new Request("/rivers", { method: "POST", body: ${body} })`
      : `new Request(${quote(helpers.path)})`;
  },
  url({ use, helpers, turn }) {
    const calls = use.parents().flatMap(([parent]) => (isCall(parent) ? [parent] : []));
    if (calls.some((call) => /^WebSocket/.test(calleeOf(call)))) return quote("wss://app.example/feed");
    if (calls.some((call) => calleeOf(call) === "EventSource")) return quote(`${HOST}/events`);
    const fetches = calls.filter((call) => calleeOf(call) === "fetch");
    return quote(HOST + pathFor(new Use(use.snippet, fetches), helpers) + (turn > 0 ? `?page=${turn + 1}` : ""));
  },
  address({ use, helpers }) {
    const [path = helpers.path] = comparedStrings(use.member("pathname")).filter((text) => text.startsWith("/"));
    return `new URL(${quote(HOST + path)})`;
  },
  path: ({ helpers }) => quote(helpers.path.slice(1)),
  cache: ({ canAwait }) => `${canAwait ? "await " : ""}caches.open("samples")`,
  blob({ use, helpers }) {
    const blob = `new File(${list(helpers.lines.map(quote))}, "rivers.txt", { type: "text/plain" })`;
    const chunks = chunksReadFrom(use.member("stream").result);
    if (chunks?.are !== "compressed") return blob;
    return `await new Response(${compressed(chunks.format, helpers)}).blob()`;
  },
  socket: () => 'new WebSocket("wss://app.example/feed")',
  element: ({ use }) => `document.getElementById(${quote(use.names[0] ?? "sample")})`,
  aborter: () => "new AbortController()",
  signal: () => "new AbortController().signal",
  decoder: () => "new TextDecoder()",
  encoder: () => "new TextEncoder()",
  headers: () => 'new Headers({ "content-type": "text/plain" })',
  form: () => "new FormData()",
  bytes: ({ helpers, turn }) => `new TextEncoder().encode(${quote(helpers.lines[turn])})`,
  buffer: () => "new ArrayBuffer(64)",
  list({ use, inner }) {
    if (use.members.includes("push")) return "[]";
    const { element } = use;
    if (use.parents().some(([parent]) => calleeOf(parent) === "addAll")) return '["/", "/style.css", "/app.js"]';
    return list(TURNS.map((turn) => inner(element, turn)));
  },
  text({ use, helpers, turn }) {
    if (isAccumulator(use)) return '""';
    const isLabel = /\b(name|key|id|token|version|type)$/.test(inWords(use.names[0] ?? ""));
    const usual = isLabel ? `sample-${turn + 1}` : helpers.lines[turn].trim();
    return quote(comparedStrings(use)[0] ?? usual);
  },
  number({ use, turn }) {
    const name = inWords(use.names[0] ?? "");
    if (isAccumulator(use) || /\b(offset|position|start|index|i)$/.test(name)) return "0";
    if (/\b(ms|delay|interval|duration)\b/.test(name)) return "100";
    if (/\btimeout\b/.test(name)) return "1000";
    return /\b(size|length|bytes)\b/.test(name) ? "16" : String(3 + turn);
  },
  flag: ({ use }) => String(!isEnding(use)),
  options: () => "{}",
  format: () => '"gzip"',
  encoding: () => '"utf-8"',
};

export function streamOf(chunks: Chunks | undefined, { helpers, inner }: Pick<Order, "helpers" | "inner">): string {
  if (chunks?.are === "values") {
    // One connection shows as much as three would.
    const turns = chunks.use.members.some((name) => /^(readable|writable)$/.test(name)) ? [0] : TURNS;
    return `ReadableStream.from(${list(turns.map((turn) => inner(chunks.use, turn)))})`;
  }
  if (chunks?.are === "compressed") return compressed(chunks.format, helpers);
  return helpers.call(chunks?.are === "bytes" ? "sampleBytes" : "sampleText");
}

export function loopsForEver(code: string): boolean {
  return /while\s*\((true|1)\)|for\s*\([^;]*;\s*;/.test(code) && !/\bbreak\b/.test(code);
}

export function writesForEver(code: string): boolean {
  return loopsForEver(code) && /\.write\(/.test(code) && !/\b(return|done)\b/.test(code);
}

/** Whether a flag says that something is over or has gone wrong. */
export function isEnding({ names }: Use): boolean {
  return /\b(done|cancell?ed|aborted|stop(ped)?|closed|ended|finished|paused|err(or)?|failed|eof)\b/.test(
    inWords(names[0] ?? ""),
  );
}

/** The strings that the program compares the value with. */
export function comparedStrings(use: Use): string[] {
  const compared = use.parents().flatMap(([parent, place]) => {
    if (parent.type === "SwitchStatement") return parent.cases.map(({ test }) => test);
    const isComparison = parent.type === "BinaryExpression" && /^[=!]==?$/.test(parent.operator);
    return isComparison ? [parent.left === place ? parent.right : parent.left] : [];
  });
  const searched = ["startsWith", "endsWith", "includes"].flatMap((name) => use.member(name).calls);
  return [...compared, ...searched.map((call) => call.arguments[0])].flatMap((node) => stringOf(node) ?? []);
}

function compressed(format: string, helpers: Helpers): string {
  return `${helpers.call("sampleBytes")}.pipeThrough(new CompressionStream(${quote(format)}))`;
}

/** A path whose simulated content suits what is done with the response. */
function pathFor(response: Use, helpers: Helpers): string {
  if (response.members.includes("json")) return "/rivers.json";
  if (chunksReadFrom(response.member("body"))?.are === "compressed") return "/notes.txt.gz";
  return response.snippet.code.includes("createObjectURL") ? "/river.png" : helpers.path;
}

function isAccumulator(use: Use): boolean {
  return use
    .parents()
    .some(([parent, place]) =>
      parent.type === "UpdateExpression"
        ? parent.operator === "++"
        : parent.type === "AssignmentExpression" && parent.operator === "+=" && parent.left === place,
    );
}
