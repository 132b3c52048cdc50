import { destinationOf } from "../visits/destinations";
import type { Wish } from "../visits/plan";
import type { CacheUse } from "./cache-use";
import { guessVisits } from "./guesses";

const MOST_PRECACHED_GUESSES = 4;
const FALLBACK = /offline|fallback/i;
const LOOKS_IN_CACHE = /\b\w*cache\w*\s*\??\.match(All)?\(/i;

/** Chooses the two visits that best show what a worker does with its cache: a miss, and then a hit. */
export class Itinerary {
  readonly #program: string;
  readonly #guesses: Wish[];
  readonly #precached: Wish[];

  /** `precached` has the URLs that the worker fetched before any visit. */
  constructor(handlers: string, program: string, precached: string[]) {
    this.#program = program;
    this.#guesses = guessVisits(handlers, program);
    const isPage = (url: string): number => Number(destinationOf(url) === "document");
    this.#precached = precached
      .filter((url) => !FALLBACK.test(url))
      .sort((a, b) => isPage(b) - isPage(a))
      .slice(0, MOST_PRECACHED_GUESSES)
      .map((url) => ({ url }));
  }

  /** The page makes each request in turn, until the worker answers one. */
  first(): Wish[] {
    if (!this.#program.includes("respondWith")) return this.#guesses.slice(0, 1);
    // A worker that never fetches can serve only what it has stored.
    const cacheOnly = LOOKS_IN_CACHE.test(this.#program) && !/\bfetch\s*\(/.test(this.#program);
    return cacheOnly ? [...this.#precached, ...this.#guesses] : [...this.#guesses, ...this.#precached];
  }

  /** `use` is what the first visit did. */
  second(first: Wish, use: CacheUse): { visits: Wish[]; offline: boolean } {
    const hasFallback = LOOKS_IN_CACHE.test(this.#program) && /\bcatch\b/.test(this.#program);
    // A worker that tries the network first turns to its cache only when that fails.
    const offline = use.lookups === 0 && hasFallback;
    const wouldMissAgain = use.writes === 0 && (use.misses > 0 || offline);
    return { visits: wouldMissAgain ? [...this.#precached, first] : [first], offline };
  }
}
