import { words } from "./syntax";

interface Traits {
  /** Members that give the kind away. */
  telling?: string;
  /** Its other members. */
  others?: string;
  /** What people call it. It is tested against the name in lower case, with a space between its words. */
  name?: RegExp;
}

const BODY = "body bodyUsed clone headers url json text blob arrayBuffer bytes formData textStream";
const EMITTER = "on once off emit addListener removeListener removeAllListeners destroy destroyed errored closed";
const NODE_READING = `pipe unpipe pause resume isPaused setEncoding unshift wrap readableFlowing readableLength
  readableEnded readableHighWaterMark`;
const NODE_WRITING = "end cork uncork writableNeedDrain writableLength writableEnded writableHighWaterMark";

/** The kinds of value that there are samples of. Where two fit equally well, the earlier one is taken. */
const TRAITS = {
  response: {
    telling: "ok status statusText redirected bodyUsed clone json",
    others: `${BODY} type`,
    name: /\b(res|resp|response|reply)$/,
  },
  request: {
    telling: "method destination mode credentials referrer integrity redirect keepalive",
    others: `${BODY} signal cache referrerPolicy duplex isHistoryNavigation`,
    name: /\b(req|request)$/,
  },
  transform: {
    others: "readable writable",
    name: /\b(transform|transformer|transform stream|ts|(de)?(compressor|coder stream)|encoder stream)$/,
  },
  writable: {
    telling: "getWriter",
    others: "locked abort close",
    name: /\b(writ(e?able|e)( stream)?|sink|dest|destination|output stream|ws)$/,
  },
  readable: {
    telling: "getReader pipeThrough pipeTo tee",
    others: "locked cancel values",
    name: /\b(stream|readable|body|rs|source|(async )?iterable)$/,
  },
  source: {},
  sink: {},
  transformer: {},
  reader: { telling: "releaseLock", others: "read cancel closed", name: /\breader$/ },
  writer: { telling: "releaseLock", others: "write close abort ready closed desiredSize", name: /\bwriter$/ },
  iterator: { telling: "next", others: "return", name: /\b(iterator|iter|generator)$/ },
  controller: { telling: "enqueue byobRequest", others: "close error desiredSize terminate", name: /^controller$/ },
  aborter: { others: "abort signal", name: /\b(controller|aborter|ac)$/ },
  signal: { telling: "aborted throwIfAborted", others: "reason addEventListener removeEventListener", name: /signal$/ },
  cache: { telling: "addAll", others: "put matchAll match add delete keys", name: /\bcache$/ },
  nodeWritable: {
    telling: NODE_WRITING,
    others: `write ${EMITTER}`,
    name: /\b(writer|writ(e?able|e)( stream)?|dest|destination|stream|res|response|file|out|output)$/,
  },
  nodeReadable: {
    telling: NODE_READING,
    others: `read push map filter toArray compose ${EMITTER}`,
    name: /\b(reader|read(able)?( stream)?|src|source|stream|req|request|input|rr|rs)$/,
  },
  nodeDuplex: { others: `read write push ${NODE_READING} ${NODE_WRITING} ${EMITTER}`, name: /\b(duplex|transform)$/ },
  blob: {
    others: "stream size type name text arrayBuffer bytes slice lastModified",
    name: /\b(blob|(?<!^read (text )?)file)$/,
  },
  socket: {
    telling: "bufferedAmount binaryType",
    others: "send close readyState url protocol addEventListener removeEventListener",
    name: /\b(ws|socket|websocket)$/,
  },
  element: {
    telling: `textContent innerHTML innerText appendChild classList style insertAdjacentHTML setAttribute querySelector
      querySelectorAll dataset src disabled replaceChildren click`,
    others: `addEventListener removeEventListener dispatchEvent append prepend remove value files href id className
      children focus play pause getAttribute removeChild`,
    name: /\b(button|btn|el|elem|element|div|img|para|container|video|form|link|(file|text) input)$/,
  },
  decoder: { others: "decode encoding", name: /decoder$/ },
  encoder: { others: "encode encodeInto encoding", name: /encoder$/ },
  headers: { others: "get set has append delete entries keys values forEach getSetCookie", name: /\bheaders$/ },
  form: { others: "get getAll set has append delete entries keys values", name: /\bform data$/ },
  url: { name: /\b(url|uri|href|endpoint|address|src|origin|resource)$/ },
  address: { telling: "pathname searchParams hostname", others: "href origin host search hash protocol toString" },
  path: { name: /\b(path|file ?name)$/ },
  text: {
    telling: `split toUpperCase toLowerCase trim trimEnd trimStart startsWith endsWith replace replaceAll substring
      substr charAt charCodeAt codePointAt padStart padEnd repeat normalize`,
    others: "length slice indexOf lastIndexOf includes match matchAll concat toString at",
    name: /\b(text|string|str|message|msg|name|key|id|token|line|prompt|content|version|reason|title|html|type)$|^read text\b/,
  },
  bytes: {
    telling: "byteLength subarray buffer byteOffset",
    others: "length slice set fill toString",
    name: /\b(bytes|view|uint8 ?array|buf)$|^read file\b/,
  },
  buffer: { others: "byteLength slice", name: /\bbuffer$/ },
  list: {
    telling: "forEach map flatMap filter reduce join shift pop some every sort find",
    others: "length push slice includes indexOf concat at entries values",
    name: /\b(list|array|items|urls|files|chunks|assets|resources|streams|values|lines|promises|parts)\b/,
  },
  number: {
    telling: "toFixed",
    others: "toString toLocaleString",
    name: /\b(size|length|count|total|ms|delay|timeout|interval|limit|max|min|n|i|index|offset|position|start|end|port|mark|retries|received|written|duration|time|width|height)\b|\bbytes read$/,
  },
  flag: { name: /^(is|has|should|can|use|prevent) |\b(done|enabled|debug|flag|running|cancell?ed|stopped|ok)$/ },
  options: { name: /\b(options|opts?|init|config|strategy|settings|params)$/ },
  format: { name: /\b(format|algorithm)$/ },
  encoding: { name: /\b(encoding|charset)$/ },
} satisfies Record<string, Traits>;

export type Kind = keyof typeof TRAITS;

export interface KindTraits {
  kind: Kind;
  telling: Set<string>;
  members: Set<string>;
  name?: RegExp;
}

export const KINDS: KindTraits[] = Object.entries<Traits>(TRAITS).map(
  ([kind, { telling = "", others = "", name }]) => ({
    kind: kind as Kind,
    telling: words(telling),
    members: words(`${telling} ${others}`),
    name,
  }),
);

export function traitsOf(kind: Kind): KindTraits {
  return KINDS.find((traits) => traits.kind === kind)!;
}

const ADDRESS: Kind[] = ["url", "request"];
const BINARY: Kind[] = ["bytes", "buffer"];
const ANY_BODY: Kind[] = ["readable", "text", "blob", "bytes", "buffer", "form"];

/**
 * What the platform takes for each argument, by the last name of what is called. The first kind is the usual one, and
 * the others are taken if the value's name suggests them.
 */
export const ARGUMENTS = new Map<string, Kind[][]>(
  Object.entries<Kind[][]>({
    fetch: [ADDRESS, ["options"]],
    Request: [ADDRESS, ["options"]],
    Response: [ANY_BODY, ["options", "response"]],
    URL: [["url"], ["url"]],
    WebSocket: [["url"], ["list"]],
    EventSource: [["url"], ["options"]],
    "cache.put": [ADDRESS, ["response"]],
    "cache.match": [ADDRESS, ["options"]],
    "cache.matchAll": [ADDRESS, ["options"]],
    "cache.add": [ADDRESS],
    "cache.delete": [ADDRESS],
    addAll: [["list"]],
    "caches.match": [ADDRESS, ["options"]],
    "caches.open": [["text"]],
    respondWith: [["response"]],
    pipeTo: [["writable"], ["options"]],
    pipeThrough: [["transform"], ["options"]],
    pipe: [["nodeWritable", "nodeDuplex"]],
    "Readable.fromWeb": [["readable"]],
    "Readable.toWeb": [["nodeReadable"]],
    "Writable.fromWeb": [["writable"]],
    "Writable.toWeb": [["nodeWritable"]],
    "Duplex.toWeb": [["nodeDuplex"]],
    "Readable.from": [["list", "readable"]],
    "ReadableStream.from": [["list", "readable", "nodeReadable"]],
    wrap: [["nodeReadable"]],
    finished: [["nodeReadable", "nodeWritable"]],
    ReadableStream: [["source"], ["options"]],
    WritableStream: [["sink"], ["options"]],
    TransformStream: [["transformer"], ["options"], ["options"]],
    ReadableStreamDefaultReader: [["readable"]],
    ReadableStreamBYOBReader: [["readable"]],
    WritableStreamDefaultWriter: [["writable"]],
    CompressionStream: [["format"]],
    DecompressionStream: [["format"]],
    TextDecoder: [["encoding"], ["options"]],
    TextDecoderStream: [["encoding"], ["options"]],
    decode: [BINARY],
    encode: [["text"]],
    digest: [[], BINARY],
    Uint8Array: [["buffer", "number", "bytes"], ["number"], ["number"]],
    ArrayBuffer: [["number"]],
    DataView: [["buffer"]],
    respond: [["number"]],
    createObjectURL: [["blob"]],
    createReadStream: [["path"]],
    createWriteStream: [["path"]],
    readFile: [["path"]],
    setTimeout: [[], ["number"]],
    setInterval: [[], ["number"]],
    "AbortSignal.timeout": [["number"]],
    slice: [["number"], ["number"]],
    subarray: [["number"], ["number"]],
  }),
);

/** What the platform takes for a field of an options object. */
export const FIELDS = new Map<string, Kind[]>(
  Object.entries<Kind[]>({
    body: ANY_BODY,
    signal: ["signal"],
    headers: ["headers"],
    highWaterMark: ["number"],
    autoAllocateChunkSize: ["number"],
    readable: ["readable"],
    writable: ["writable"],
  }),
);

/** The platform's classes, as `new` or a TypeScript annotation names them. */
export const CLASSES = new Map<string, Kind>(
  Object.entries<Kind>({
    Response: "response",
    NextResponse: "response",
    Request: "request",
    NextRequest: "request",
    ReadableStream: "readable",
    WritableStream: "writable",
    TransformStream: "transform",
    TextDecoderStream: "transform",
    TextEncoderStream: "transform",
    CompressionStream: "transform",
    DecompressionStream: "transform",
    ReadableStreamDefaultReader: "reader",
    ReadableStreamBYOBReader: "reader",
    WritableStreamDefaultWriter: "writer",
    Readable: "nodeReadable",
    Writable: "nodeWritable",
    Duplex: "nodeDuplex",
    Transform: "nodeDuplex",
    PassThrough: "nodeDuplex",
    Blob: "blob",
    File: "blob",
    Uint8Array: "bytes",
    ArrayBuffer: "buffer",
    AbortSignal: "signal",
    WebSocket: "socket",
  }),
);
