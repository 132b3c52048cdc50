// Trace files store these ids, so an id never changes. The words for people are made from them by apiWords().

/** The calls that read a whole body. */
export const BODY_CONSUMERS = ["arrayBuffer", "blob", "bytes", "formData", "json", "text"] as const;

export const CACHE_CALLS = [
  "cache.add",
  "cache.addAll",
  "cache.delete",
  "cache.keys",
  "cache.match",
  "cache.matchAll",
  "cache.put",
] as const;

export const HEADERS_CALLS = [
  "headers.append",
  "headers.delete",
  "headers.forEach",
  "headers.get",
  "headers.has",
  "headers.set",
] as const;

/** The calls that deal with requests, responses and caches. */
export const FETCH_CALLS = [
  ...BODY_CONSUMERS,
  ...CACHE_CALLS,
  ...HEADERS_CALLS,
  "caches.delete",
  "caches.has",
  "caches.match",
  "caches.open",
  "clone",
  "fetch",
  "new Headers",
  "new Request",
  "new Response",
  "respondWith",
  "Response.error",
  "Response.json",
  "Response.redirect",
  "textStream",
] as const;

const STREAM_CALLS = [
  "abort",
  "cancel",
  "close",
  "enqueue",
  "getReader",
  "getWriter",
  "new ByteLengthQueuingStrategy",
  "new CompressionStream",
  "new CountQueuingStrategy",
  "new DecompressionStream",
  "new ReadableStream",
  "new ReadableStreamBYOBReader",
  "new ReadableStreamDefaultReader",
  "new TextDecoderStream",
  "new TextEncoderStream",
  "new TransformStream",
  "new WritableStream",
  "new WritableStreamDefaultWriter",
  "pipeThrough",
  "pipeTo",
  "read",
  "ReadableStream.from",
  "releaseLock",
  "respond",
  "respondWithNewView",
  "tee",
  "values",
  "write",
] as const;

/** The calls that transfer a stream. A transform that one of them makes is a crossing between two realms. */
export const TRANSFER_CALLS = ["postMessage", "structuredClone"] as const;
export type TransferCall = (typeof TRANSFER_CALLS)[number];

const PLATFORM_CALLS = [
  ...TRANSFER_CALLS,
  "blob.stream",
  "blob.textStream",
  "compileStreaming",
  "Duplex.fromWeb",
  "Duplex.toWeb",
  "instantiateStreaming",
  "new EventSource",
  "readableWebStream",
  "pipe",
  "Readable.fromWeb",
  "Readable.toWeb",
  "toNative",
  "Writable.fromWeb",
  "Writable.toWeb",
] as const;

const CALLS = [...STREAM_CALLS, ...FETCH_CALLS, ...PLATFORM_CALLS] as const;

/** The transforms that the platform provides. */
export const CODECS = ["CompressionStream", "DecompressionStream", "TextDecoderStream", "TextEncoderStream"] as const;
export type Codec = (typeof CODECS)[number];

/** What is written in code, but is no call: a loop, a property, or a codec that is at work on a chunk. */
const OTHER_CODE = {
  forAwait: "for await",
  desiredSize: "desiredSize",
  CompressionStream: "CompressionStream",
  DecompressionStream: "DecompressionStream",
  TextDecoderStream: "TextDecoderStream",
  TextEncoderStream: "TextEncoderStream",
} as const;

/** What the world does, with no line of the program's behind it. */
const OCCASIONS = {
  visit: "a visit",
  library: "a library",
  fetchEvent: "a fetch event",
  clientRequest: "a client's request",
  serverResponse: "the server's response",
  nodeStream: "Node's stream module",
  unknown: "the platform",
} as const;

/** What made a node, or was refused. */
export type Api = (typeof CALLS)[number] | keyof typeof OTHER_CODE | keyof typeof OCCASIONS;

const WORDS: Partial<Record<Api, string>> = { ...OTHER_CODE, ...OCCASIONS };

export const APIS: readonly Api[] = [...CALLS, ...(Object.keys(WORDS) as Api[])];

/** As a person would write it: "cache.put()", "new Response()", "for await", "a visit". */
export function apiWords(api: Api): string {
  return WORDS[api] ?? `${api}()`;
}

export function isCall(api: Api): boolean {
  return !(api in WORDS);
}

/** True if its words are code rather than prose. */
export function isCode(api: Api): boolean {
  return !(api in OCCASIONS);
}

export function isOneOf<T extends Api>(api: Api, apis: readonly T[]): api is T {
  return apis.includes(api as T);
}
