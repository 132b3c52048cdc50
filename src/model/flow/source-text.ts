import type { SiteId, Trace } from "../../trace/types";
import { remembered } from "../collections";

const MOST_LINES_IN_A_LOOP = 60;
/** Minified code has very long lines. */
const MOST_CHARACTERS = 4000;

const linesOf = remembered(({ sources }: Trace) => sources.map(({ text }) => text.split("\n")));

/** The variable that the result of the call at a site is put in, even if that is a promise: `upload = fetch(…)`. */
export function assignedName(trace: Trace, site: SiteId): string | undefined {
  const { source, line, column = 0 } = trace.sites[site];
  const before = linesOf(trace)[source]?.[line - 1]?.slice(Math.max(0, column - 80), column) ?? "";
  return /(?<![\w$.])([\w$]+)\s*=\s*$/.exec(before)?.[1];
}

/** The function or class that makes the argument of a call: "splitLines" for `.pipeThrough(splitLines())`. */
export function makerOfArgument(trace: Trace, site: SiteId): string | undefined {
  const { source, line, column } = trace.sites[site];
  const [first, next = ""] = linesOf(trace)[source]?.slice(line - 1, line + 1) ?? [];
  if (first === undefined || column === undefined) return undefined;
  const text = first.slice(column, column + 120) + next.slice(0, 120);
  return /^[\w$]+\(\s*(?:new\s+|await\s+)?([\w$.]+)\(/.exec(text)?.[1];
}

/** True if `later` comes after `earlier`, and before the end of the block that holds `earlier`. */
export function followsInBlock(trace: Trace, earlier: SiteId, later: SiteId): boolean {
  const [from, to] = [trace.sites[earlier], trace.sites[later]];
  const distance = to.line - from.line;
  if (earlier === 0 || from.source !== to.source || distance < 0 || distance > MOST_LINES_IN_A_LOOP) return false;
  const lines = linesOf(trace)[from.source]?.slice(from.line - 1, to.line) ?? [];
  if (lines.length <= distance) return false;
  lines[distance] = lines[distance].slice(0, to.column);
  lines[0] = lines[0].slice(from.column);
  const between = lines.join("\n");
  if (between === "" || between.length > MOST_CHARACTERS) return false;
  let depth = 0;
  for (const character of between) {
    if (character === "{") depth++;
    else if (character === "}" && --depth < 0) return false;
  }
  return true;
}
