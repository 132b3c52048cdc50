/** Messages that name the cause and the way out, for what people paste and the runtime cannot take. */

import { findMeantName } from "../instrument/typos";

const LIVE = "`streamscope run FILE --live`";
const STAND_IN = "The app, and the command with `--complete`, can add a stand-in for it.";
const NODE_MODULES =
  /^(node:|(assert|buffer|child_process|crypto|events|fs|https?|net|os|path|process|readline|stream|timers|url|util|worker_threads|zlib)(\/|$))/;

/** Node cannot import these either, so `--live` would not help. */
const NOT_FOR_NODE = /^(jsr|npm|https?|bun|cloudflare):|^(bun$|@std\/)/;

export function explainImport(specifier: string): string {
  const what = NODE_MODULES.test(specifier)
    ? `"${specifier}" is a Node built-in that the sandbox does not have.`
    : `The sandbox cannot import "${specifier}": it has no packages or network.`;
  const instead = /streams-polyfill|node-fetch|undici/.test(specifier)
    ? "Drop the import, since the stream and fetch classes are globals"
    : "Paste in the code that you need";
  const live = NOT_FOR_NODE.test(specifier) ? "" : `, or run the program with its imports by ${LIVE}`;
  return `${what} ${instead}${live}. ${STAND_IN}`;
}

export function explainMissingExport(specifier: string, name: string, exported: string[]): string {
  return `The sandbox's "${specifier}" has no ${name}, only ${exported.join(", ")}. Use those, or run the program by ${LIVE}.`;
}

const MISSING_GLOBALS: [RegExp, string][] = [
  [/^process$/, `It belongs to Node. Add \`import process from "node:process"\`, or run the program by ${LIVE}.`],
  [/^(set|clear)Immediate$/, `It belongs to Node. Import it from "node:timers", or run the program by ${LIVE}.`],
  [/^(require|global|module|exports|__dirname|__filename)$/, `It belongs to Node. Run a Node program by ${LIVE}.`],
  [/^(Deno|Bun)$/, `Of that runtime the sandbox has only serve(). For files, import "node:fs". ${STAND_IN}`],
  [
    /^(XMLHttpRequest|WebTransport|RTCPeerConnection)$/,
    "The sandbox has no real network. Use fetch(), which reaches a simulated one that sim.route() can script.",
  ],
  [
    /^(localStorage|sessionStorage|indexedDB|cookieStore|show(Open|Save)FilePicker|showDirectoryPicker)$/,
    "The sandbox has no storage or files. Use `caches`, a Map, or a Blob's stream().",
  ],
  [/^FileReader(Sync)?$/, "The sandbox lacks it. Use the Blob's own text(), arrayBuffer() or stream()."],
  [/^(workbox|idb|axios|\$|_)$/, "It comes from a library, which the sandbox cannot load. Use fetch() and `caches`."],
  [/^SharedArrayBuffer$/, `The sandbox leaves it out. Do without it, or run the program by ${LIVE}.`],
  [/^importScripts$/, "The sandbox cannot load scripts. Paste in the code that you need."],
  [
    /^(Worker|SharedWorker|BroadcastChannel|parent|top|opener)$/,
    "The sandbox runs one program on one thread, with no other window. Connect the two parts with a MessageChannel.",
  ],
  [
    /^(DOMParser|MediaSource|MediaRecorder|AudioContext|OffscreenCanvas|createImageBitmap|(Video|Audio|Image)(De|En)coder|\w+Observer|HTML\w*Element|customElements)$/,
    "The sandbox has no real page or media APIs. Put a WritableStream or console.log() in its place.",
  ],
];

/** Advice for a ReferenceError that says a name is not defined. */
export function explainMissingGlobal(message: string, source: string): string | undefined {
  const name = /(\S+) is not defined$|Can't find variable: (\S+)$/.exec(message)?.slice(1).join("");
  if (!name) return undefined;
  const missingApi = MISSING_GLOBALS.find(([pattern]) => pattern.test(name))?.[1];
  if (missingApi) return missingApi;
  const meant = findMeantName(name, declaredIn(source), source);
  if (meant) return `Did you mean ${meant}?`;
  return `Define ${name} before this line, where this line can see it. ${STAND_IN}`;
}

/** The words that look like names which a program declares, or takes as parameters. */
function declaredIn(source: string): string[] {
  const lists = source.match(
    /\b(?:const|let|var|class|function\*?)\s+(?:[\w$]+|[{[][^=]*)|\([^()]*\)\s*(?:=>|{)|[\w$]+\s*=>/g,
  );
  return (
    lists
      ?.join(" ")
      .replace(/\b(const|let|var|class|function)\b/g, "")
      .match(/[\w$]+/g) ?? []
  );
}

export function explainMissingApi(name: string): string {
  return `${name} is not available in the sandbox. Leave it out, or run the program by ${LIVE}.`;
}
