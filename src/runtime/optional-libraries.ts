import { mayBeTypeScript } from "../instrument/parse";
import { LIBRARY_MODULES } from "../instrument/sandbox-names";
import type { Libraries, LibraryName } from "./library-imports";
import type { RunRequest } from "./protocol";
import { SHARED_MODULES } from "./shared-modules";

export type { Libraries, LibraryName };

/** Fetches one library. The command imports it, and the sandbox's worker asks its page for the text. */
export type LoadLibrary = <Name extends LibraryName>(name: Name) => Promise<Libraries[Name]>;

/** The libraries that one program was found to need. */
export type LoadedLibraries = Partial<Libraries>;

const mentions =
  (words: RegExp) =>
  ({ source }: RunRequest) =>
    words.test(source);

const NODE_MODULES = [...LIBRARY_MODULES, "buffer", "stream/consumers", "timers"].join("|");
const NODE_NAMES = new RegExp(
  `(?<!typeof )\\bBuffer\\b|\\b(from|import|require)[\\s(]*["'\`](node:)?(${NODE_MODULES})["'\`]`,
);

const SERVING_NAMES =
  /\b(visit|export|Deno|Bun|clients|skipWaiting|registration|(Fetch|Extendable|Install)Event|on(fetch|install|activate)|install|activate|respondWith)\b|["'`]fetch["'`]/;

/** A test may say yes too often, which only costs a download. */
const IS_NEEDED: Record<LibraryName, (request: RunRequest) => boolean> = {
  // The worker loads this one itself, since it must see the browser's classes before they are replaced.
  comparison: () => false,
  digest: mentions(/\bsubtle\b/),
  node: mentions(NODE_NAMES),
  scenarios: ({ scenario, survey }) => Boolean(scenario || survey),
  serving: mentions(SERVING_NAMES),
  sockets: mentions(/WebSocket|EventSource|CloseEvent|\bsim\.socket\b/),
  typescript: ({ source }) => mayBeTypeScript(source),
  zlib: mentions(/compressionStream|gzip|deflate|zlib/i),
};

/** Loads, before a program starts, the libraries that its run needs. They can then be used with no waiting. */
export async function loadLibrariesFor(request: RunRequest, load: LoadLibrary): Promise<LoadedLibraries> {
  const names = (Object.keys(IS_NEEDED) as LibraryName[]).filter((name) => IS_NEEDED[name](request));
  return Object.fromEntries(await Promise.all(names.map(async (name) => [name, await load(name)])));
}

/** Runs a library that was bundled as CommonJS, and gives its exports. */
export function evaluateLibrary<Name extends LibraryName>(code: string): Libraries[Name] {
  const exports = Object.create(null);
  new Function("exports", "require", code)(exports, (path: string) => SHARED_MODULES[path]);
  return exports;
}
