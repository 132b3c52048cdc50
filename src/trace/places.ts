// What rewritten code and the recorder that it calls have to agree on.
import type { Site, SourceFile } from "./types";

/** The name under which rewritten code finds its hooks. */
export const HOOKS = "$streamscope";

/** A rewritten function or class ends with a comment that holds its place. */
export function placeInText(text: string): number {
  return Number(/\/\*@(\d+)\*\/[})]$/.exec(text.slice(-24))?.[1] ?? 0);
}

/** In a real program, a place is numbered `module id × this + index`. */
export const PLACES_PER_MODULE = 2 ** 19;

/** What the place numbers of one of a real program's modules mean. */
export interface ModuleMap {
  id: number;
  file: string;
  places: Site[];
  /** The module before it was rewritten, and the stretch of it that each function and class had, by its place. */
  code: string;
  originals: Record<number, [start: number, end: number]>;
  /** For a module that a compiler has moved about, the line in the file for each line of `code`. */
  lines?: number[];
  /** The file as a person knows it, for a recorder that cannot read files. */
  source?: SourceFile;
  /** Where the parser gave up, which is where the platform will, unless the module is merely not strict. */
  unparsedAt?: Site;
}
