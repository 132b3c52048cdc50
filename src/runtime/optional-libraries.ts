import type { Libraries, LibraryName } from "./library-imports";

export type { Libraries, LibraryName };

/** Fetches one library. The command imports it, and the sandbox's worker asks its page for the text. */
export type LoadLibrary = <Name extends LibraryName>(name: Name) => Promise<Libraries[Name]>;

/** The libraries that one program was found to need. */
export type LoadedLibraries = Partial<Libraries>;

const mentions = (words: RegExp) => (source: string) => words.test(source);

/** A test may say yes too often, which only costs a download. */
const IS_NEEDED: Record<LibraryName, (source: string) => boolean> = {
  digest: mentions(/\bsubtle\b/),
  sockets: mentions(/WebSocket|EventSource|CloseEvent|\bsim\.socket\b/),
  zlib: mentions(/compressionStream|gzip|deflate/i),
};

/** Loads, before a program starts, the libraries that its text names. They can then be used with no waiting. */
export async function loadLibrariesFor(source: string, load: LoadLibrary): Promise<LoadedLibraries> {
  const names = (Object.keys(IS_NEEDED) as LibraryName[]).filter((name) => IS_NEEDED[name](source));
  return Object.fromEntries(await Promise.all(names.map(async (name) => [name, await load(name)])));
}
