/** Messages that name the cause and the way out, for what people paste and the runtime cannot take. */

const LIVE = "`streamscope run FILE --live`";
const NODE_MODULES =
  /^(node:|(assert|buffer|child_process|crypto|events|fs|https?|net|os|path|process|readline|stream|timers|url|util|worker_threads|zlib)(\/|$))/;

export function explainImport(specifier: string): string {
  const what = NODE_MODULES.test(specifier)
    ? `"${specifier}" is a Node built-in, and the sandbox cannot import it.`
    : `The sandbox cannot import "${specifier}": it has no files, packages or network.`;
  const instead = /streams-polyfill|node-fetch|undici/.test(specifier)
    ? "Drop the import, since the stream and fetch classes are globals"
    : "Paste in the code that you need";
  return `${what} ${instead}, or run the program with its imports by ${LIVE}.`;
}

export function explainMissingExport(specifier: string, name: string, exported: string[]): string {
  return `The sandbox's "${specifier}" has no ${name}, only ${exported.join(", ")}. Use those, or run the program by ${LIVE}.`;
}

export const NO_USING =
  "This version of JavaScript has no `using`. Write try and finally instead, or use a newer browser or Node 24.";

const MISSING_GLOBALS: [RegExp, string][] = [
  [
    /^(process|require|Buffer|global|module|exports|__dirname|__filename|setImmediate|clearImmediate)$/,
    `It belongs to Node, and the sandbox has only web APIs. Run a Node program by ${LIVE}.`,
  ],
  [/^(Deno|Bun)$/, "It belongs to another runtime, and the sandbox has only web APIs. Use a ReadableStream instead."],
  [
    /^(XMLHttpRequest|WebSocket|WebSocketStream|WebTransport|EventSource|RTCPeerConnection)$/,
    "The sandbox has no real network. Use fetch(), which reaches a simulated one that sim.route() can script.",
  ],
  [
    /^(localStorage|sessionStorage|indexedDB|cookieStore|show(Open|Save)FilePicker|showDirectoryPicker)$/,
    "The sandbox has no storage or files. Use `caches`, a Map, or a Blob's stream().",
  ],
  [/^FileReader(Sync)?$/, "The sandbox lacks it. Use the Blob's own text(), arrayBuffer() or stream()."],
  [/^(workbox|idb|axios|\$|_)$/, "It comes from a library, which the sandbox cannot load. Use fetch() and `caches`."],
  [/^(WebAssembly|SharedArrayBuffer)$/, `The sandbox leaves it out. Do without it, or run the program by ${LIVE}.`],
  [/^importScripts$/, "The sandbox cannot load scripts. Paste in the code that you need."],
  [
    /^(Worker|SharedWorker|MessageChannel|BroadcastChannel|parent|top|opener)$/,
    "The sandbox runs one program on one thread, with no other window. Connect the two parts with a TransformStream.",
  ],
  [
    /^(DOMParser|MediaSource|MediaRecorder|AudioContext|OffscreenCanvas|createImageBitmap|(Video|Audio|Image)(De|En)coder|\w+Observer|HTML\w*Element|customElements)$/,
    "The sandbox has no real page or media APIs. Put a WritableStream or console.log() in its place.",
  ],
];

/** Advice for a ReferenceError, if the name is of an API that the sandbox lacks. */
export function explainMissingGlobal(message: string): string | undefined {
  const name = /(\S+) is not defined$|Can't find variable: (\S+)$/.exec(message)?.slice(1).join("");
  return name ? MISSING_GLOBALS.find(([pattern]) => pattern.test(name))?.[1] : undefined;
}

export function explainMissingApi(name: string): string {
  return `${name} is not available in the sandbox. Leave it out, or run the program by ${LIVE}.`;
}
