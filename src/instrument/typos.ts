import { distance } from "fastest-levenshtein";
import { SANDBOX_GLOBALS } from "./sandbox-names";

/** Shorter names, such as `res` and `req`, are often one letter apart on purpose. */
const SHORTEST_WITH_ANY_SLIP = 5;

/** Names that snippets leave undefined all the time. Each is one letter from another word, such as `writer` from `write`. */
const USUAL_PLACEHOLDER = /^(reader|writer|encoder|decoder|parser|header|stream|source|socket|buffer|data|file|blob)$/;

/** The declared name or global that an unknown one is a single slip away from, if there is one. */
export function findMeantName(name: string, declared: Iterable<string>, source: string): string | undefined {
  if (USUAL_PLACEHOLDER.test(name)) return undefined;
  const members = Array.from(source.matchAll(/([\w$]+)\??\.([\w$]+)/g)).filter(([, owner]) => owner === name);
  // `shelf.put()` is no slip for `self.put()`, since there is no such method.
  const fits = (global: string): boolean =>
    !/^(self|window)$/.test(global) || members.every(([, , member]) => SANDBOX_GLOBALS.has(member));
  const candidates = [...declared, ...[...SANDBOX_GLOBALS].filter(fits)];
  return candidates.find((candidate) => candidate !== name && isSlip(name, candidate));
}

function isSlip(typed: string, meant: string): boolean {
  if (Math.abs(typed.length - meant.length) > 1 || isDeliberateVariant(typed, meant)) return false;
  if (typed.toLowerCase() === meant.toLowerCase() || hasTwoLettersSwapped(typed, meant)) return true;
  const shortest = typed.length === meant.length ? SHORTEST_WITH_ANY_SLIP : SHORTEST_WITH_ANY_SLIP - 1;
  return Math.max(typed.length, meant.length) >= shortest && distance(typed, meant) === 1;
}

/** Names that people make from other names: `response` and `Response`, `chunk` and `chunks`, `stream1`, `branchB`. */
function isDeliberateVariant(one: string, other: string): boolean {
  const stem = (name: string): string =>
    name.replace(/^[_$]|(\d+|(?<=[a-z])[A-Z]|s)$/g, "").replace(/^[A-Z]+/, (start) => start.toLowerCase());
  return stem(one) === stem(other) || stem(one) === other || one === stem(other);
}

function hasTwoLettersSwapped(typed: string, meant: string): boolean {
  const at = [...typed].findIndex((letter, index) => letter !== meant[index]);
  return typed.length > 2 && typed.slice(0, at) + typed[at + 1] + typed[at] + typed.slice(at + 2) === meant;
}
