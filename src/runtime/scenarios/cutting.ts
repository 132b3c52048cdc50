import type { Bytes } from "../../engine/webidl/buffers";
import { SCENARIO_DEFAULTS, type Edits, type Scenario } from "../../trace/scenario";
import { seededRandom } from "../world/random";
import { ascending, randomCuts, tinyCuts } from "./places";

export const MOST_CUTS_IN_A_BODY = 1024;
const MOST_CUTS_IN_A_RUN = 4096;
/** Once a run has had its share of cuts, a body still gets this many. */
const FEWEST_CUTS = 16;
const MOST_RANDOM_CUTS = 48;
const BYTES_FOR_EACH_RANDOM_CUT = 32;

/** Node hands out slices of one pooled buffer, with other data on both sides. */
const NEIGHBOURS = Uint8Array.from("<other data>    ", (character) => character.charCodeAt(0));

/** Decides where a cutting scenario changes the chunks of each body in a run. */
export class Cutter {
  readonly #scenario: Scenario;
  #cutsLeft = MOST_CUTS_IN_A_RUN;

  constructor(scenario: Scenario) {
    this.#scenario = scenario;
  }

  /** `bytes` are the stretch of a body that begins at `start`, and `ends` are where its chunks end in the body. */
  editsFor(bytes: Uint8Array, ends: number[], start: number = 0): Edits {
    const { name, seed = SCENARIO_DEFAULTS.seed, at = [], join = [], hurry = [] } = this.#scenario;
    const most = Math.max(FEWEST_CUTS, Math.min(MOST_CUTS_IN_A_BODY, Math.floor(this.#cutsLeft / 2)));
    const inBody = (offsets: number[]): number[] => offsets.map((offset) => start + offset);
    const wanted: Edits = { at, join, hurry };
    if (name === "tiny-chunks") wanted.at = inBody(tinyCuts(bytes, most));
    if (name === "one-chunk") wanted.join = ends;
    if (name === "random-cuts") {
      // Some parsers fail only on a chunk that has a whole message and a part of the next, so there are joins too.
      const count = Math.min(most, MOST_RANDOM_CUTS, 2 + Math.floor(bytes.length / BYTES_FOR_EACH_RANDOM_CUT));
      const random = seededRandom(seed + start);
      wanted.at = inBody(randomCuts(bytes, count, seed + start));
      wanted.join = ends.filter(() => random() < 0.5);
    }

    const isEnd = new Set(ends);
    const edits = {
      at: ascending(wanted.at).filter((place) => place > start && place < start + bytes.length && !isEnd.has(place)),
      join: ascending(wanted.join).filter((place) => isEnd.has(place)),
      hurry: ascending(wanted.hurry).filter((place) => isEnd.has(place)),
    };
    this.#cutsLeft -= edits.at.length;
    return edits;
  }
}

/** A copy of a chunk in the middle of a larger buffer. */
export function asView(chunk: Uint8Array): Bytes {
  const buffer = new Uint8Array(chunk.length + 2 * NEIGHBOURS.length);
  buffer.set(NEIGHBOURS);
  buffer.set(chunk, NEIGHBOURS.length);
  buffer.set(NEIGHBOURS, NEIGHBOURS.length + chunk.length);
  return buffer.subarray(NEIGHBOURS.length, NEIGHBOURS.length + chunk.length);
}
