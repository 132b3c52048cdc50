const LANGUAGE = `globalThis Infinity NaN undefined eval isFinite isNaN parseFloat parseInt decodeURI decodeURIComponent
  encodeURI encodeURIComponent escape unescape AggregateError Array ArrayBuffer AsyncDisposableStack Atomics BigInt
  BigInt64Array BigUint64Array Boolean DataView Date DisposableStack Error EvalError FinalizationRegistry Float16Array
  Float32Array Float64Array Function Int8Array Int16Array Int32Array Intl Iterator JSON Map Math Number Object Promise
  Proxy RangeError ReferenceError Reflect RegExp Set String SuppressedError Symbol SyntaxError TypeError Uint8Array
  Uint8ClampedArray Uint16Array Uint32Array URIError WeakMap WeakRef WeakSet constructor`;
const WEB = `AbortController AbortSignal Blob CustomEvent DOMException Event EventTarget File FormData TextDecoder
  TextEncoder URL URLSearchParams WebAssembly atob btoa queueMicrotask structuredClone`;

/**
 * Deletes, for good, every global that a browser's worker and Node do not share, so that a program meets the same
 * world in both. It is no defence: the sandboxed frame is.
 */
export function keepOnlyCommonGlobals(scope: object): void {
  const kept = new Set(`${LANGUAGE} ${WEB}`.split(/\s+/));
  // Node loads some of these on first use, with the help of globals that are about to go.
  for (const name of kept) Reflect.get(scope, name);
  const shared = [Object.prototype, EventTarget.prototype];
  for (let holder = scope; holder && !shared.includes(holder); holder = Object.getPrototypeOf(holder)) {
    for (const name of Object.getOwnPropertyNames(holder)) if (!kept.has(name)) Reflect.deleteProperty(holder, name);
  }
}
