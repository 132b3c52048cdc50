/** What a program finds in the sandbox. Completion reads only text, so it cannot ask; a test holds these to the runtime. */

const names = (list: string): ReadonlySet<string> => new Set(list.trim().split(/\s+/));

/** The globals that a browser's worker and Node share, and that the sandbox keeps. */
export const PLATFORM_GLOBALS = names(`
  globalThis Infinity NaN undefined eval isFinite isNaN parseFloat parseInt decodeURI decodeURIComponent encodeURI
  encodeURIComponent escape unescape AggregateError Array ArrayBuffer AsyncDisposableStack Atomics BigInt BigInt64Array
  BigUint64Array Boolean DataView Date DisposableStack Error EvalError FinalizationRegistry Float16Array Float32Array
  Float64Array Function Int8Array Int16Array Int32Array Intl Iterator JSON Map Math Number Object Promise Proxy
  RangeError ReferenceError Reflect RegExp Set String SuppressedError Symbol SyntaxError TypeError Uint8Array
  Uint8ClampedArray Uint16Array Uint32Array URIError WeakMap WeakRef WeakSet constructor
  AbortController AbortSignal Blob CustomEvent DOMException Event EventTarget File FormData TextDecoder TextEncoder URL
  URLSearchParams WebAssembly atob btoa queueMicrotask structuredClone`);

export const STREAM_CLASSES = names(`
  ReadableStream ReadableStreamDefaultReader ReadableStreamBYOBReader ReadableStreamBYOBRequest
  ReadableStreamDefaultController ReadableByteStreamController WritableStream WritableStreamDefaultWriter
  WritableStreamDefaultController TransformStream TransformStreamDefaultController ByteLengthQueuingStrategy
  CountQueuingStrategy TextEncoderStream TextDecoderStream CompressionStream DecompressionStream`);

/** The globals that a run adds. Some come with an optional library, which naming them is enough to load. */
export const ADDED_GLOBALS = names(`
  fetch Headers Request Response Cache CacheStorage caches sim console crypto performance setTimeout setInterval
  clearTimeout clearInterval requestAnimationFrame requestIdleCallback cancelAnimationFrame cancelIdleCallback self window
  origin isSecureContext location navigator document Image alert postMessage reportError addEventListener
  removeEventListener dispatchEvent onfetch oninstall onactivate onmessage onload onerror onunhandledrejection ononline
  onoffline ExtendableEvent InstallEvent FetchEvent skipWaiting clients registration MessageChannel MessagePort
  MessageEvent WebSocket WebSocketStream EventSource CloseEvent Buffer`);

export const SANDBOX_GLOBALS: ReadonlySet<string> = new Set([...PLATFORM_GLOBALS, ...STREAM_CLASSES, ...ADDED_GLOBALS]);

/** Programs test for these to tell where they run, so each exists only for a program that uses it in this way. */
const GLOBALS_ON_DEMAND = new Map([
  ["Deno", /\bDeno\s*\.\s*serve\b/],
  ["Bun", /\bBun\s*\.\s*serve\b/],
  ["require", /\brequire\s*\(/],
]);

export function isSandboxGlobal(name: string, source: string): boolean {
  return SANDBOX_GLOBALS.has(name) || (GLOBALS_ON_DEMAND.get(name)?.test(source) ?? false);
}

/** The members that work, of the objects that have more of them in a browser or on a server. */
export const KNOWN_MEMBERS = new Map<string, ReadonlySet<string>>([
  ["self", SANDBOX_GLOBALS],
  ["window", SANDBOX_GLOBALS],
  ["navigator", names("userAgent language languages hardwareConcurrency onLine serviceWorker")],
  ["crypto", names("getRandomValues randomUUID subtle")],
  ["caches", names("open has keys match delete")],
  ["registration", names("scope navigationPreload sync showNotification update")],
  ["Deno", names("serve")],
  ["Bun", names("serve")],
]);

/** The fields of the JSON that the simulated network sends unless it is told otherwise. */
export const SAMPLE_JSON_FIELDS = names("title count items ok method path received");

/** Node's modules that are web APIs by another name, or thin layers over them. */
export const WEB_MODULES = names("stream/web stream/consumers timers timers/promises perf_hooks buffer url util");

/** Those that come with the Node library. */
export const LIBRARY_MODULES = names(
  "stream stream/promises fs fs/promises events path process readline string_decoder zlib",
);

export function withoutNodePrefix(specifier: string): string {
  return specifier.replace(/^node:/, "");
}

export function isSandboxModule(specifier: string): boolean {
  return [WEB_MODULES, LIBRARY_MODULES].some((modules) => modules.has(withoutNodePrefix(specifier)));
}

/** Whether a program gives a module a stand-in of its own, by sim.module(). */
export function isProvidedIn(source: string, specifier: string): boolean {
  const provided = source.matchAll(/\bsim\s*\.\s*module\(\s*(["'`])(.*?)\1/g);
  return [...provided].some((match) => match[2] === specifier);
}
