import { distance } from "fastest-levenshtein";

/** Shorter names, such as `res` and `req`, are often one letter apart on purpose. */
const SHORTEST_WITH_ANY_SLIP = 5;

/** The known name that an unknown one is a single slip away from, if there is one. */
export function findMeantName(name: string, known: Iterable<string>): string | undefined {
  for (const candidate of known) if (candidate !== name && isSlip(name, candidate)) return candidate;
  return undefined;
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
