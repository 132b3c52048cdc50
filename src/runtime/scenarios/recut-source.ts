import type { ByteSource } from "../../engine/streams/byte-source";
import type { Bytes } from "../../engine/webidl/buffers";
import type { Scenario } from "../../trace/scenario";
import { joinChunks } from "../network/reply";
import { asView, Cutter } from "./cutting";
import { ascending } from "./places";
import { endsOf } from "./transmissions";

/** Real milliseconds. A real body may never end, or may wait for an answer, so chunks are joined for only so long. */
const LONGEST_JOINING = 2_000;
const BRIEF_JOINING = 50;
const MOST_JOINED_BYTES = 16e6;

// The program may put fake timers in their place.
const { setTimeout, clearTimeout } = globalThis;

/** Applies a cutting scenario to real bodies as they arrive. Call the result once for each response, in order. */
export function recutter(scenario: Scenario): (source: ByteSource) => ByteSource {
  const cutter = new Cutter(scenario);
  let bodies = 0;
  return (source) => (++bodies === (scenario.body ?? bodies) ? new RecutSource(source, scenario, cutter) : source);
}

class RecutSource implements ByteSource {
  readonly #source: ByteSource;
  readonly #scenario: Scenario;
  readonly #cutter: Cutter;
  /** The next one to give is the last. */
  #pieces: Uint8Array[] = [];
  #offset = 0;
  /** A read that has been begun, and whose outcome has not been used. */
  #next?: Promise<Bytes | null>;

  constructor(source: ByteSource, scenario: Scenario, cutter: Cutter) {
    this.#source = source;
    this.#scenario = scenario;
    this.#cutter = cutter;
  }

  async read(): Promise<Bytes | null> {
    if (this.#pieces.length === 0) this.#cut(await this.#gather());
    const piece = this.#pieces.pop();
    if (!piece) return null;
    return this.#scenario.name === "views" ? asView(piece) : new Uint8Array(piece);
  }

  cancel(reason: unknown): void {
    this.#source.cancel(reason);
  }

  /** The next chunk, and those that may be joined to it. An end or an error that comes meanwhile waits its turn. */
  async #gather(): Promise<Bytes[]> {
    const first = await (this.#next ?? this.#source.read());
    this.#next = undefined;
    if (!first) return [];
    const chunks = [first];
    let size = first.length;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const patience = this.#scenario.name === "random-cuts" ? BRIEF_JOINING : LONGEST_JOINING;
    const timeIsUp = new Promise<null>((resolve) => (timer = setTimeout(() => resolve(null), patience)));
    while (this.#mayJoinAt(this.#offset + size) && size < MOST_JOINED_BYTES) {
      const next = (this.#next = this.#source.read());
      const chunk = await new Promise<Bytes | null>((resolve) => {
        void timeIsUp.then(resolve);
        next.then(resolve, () => resolve(null));
      });
      if (!chunk) break;
      this.#next = undefined;
      chunks.push(chunk);
      size += chunk.length;
    }
    clearTimeout(timer);
    return chunks;
  }

  #mayJoinAt(offset: number): boolean {
    const { name, join = [] } = this.#scenario;
    return name === "one-chunk" || name === "random-cuts" || join.includes(offset);
  }

  #cut(chunks: Bytes[]): void {
    const bytes = joinChunks(chunks);
    const start = this.#offset;
    const ends = endsOf(chunks).map((end) => start + end);
    const { at, join } = this.#cutter.editsFor(bytes, ends, start);
    const isJoined = new Set(join);
    const starts = ascending([start, ...at, ...ends.filter((end) => !isJoined.has(end))]).map((place) => place - start);
    this.#pieces =
      bytes.length === 0 ? [] : starts.map((place, index) => bytes.subarray(place, starts[index + 1])).reverse();
    this.#offset += bytes.length;
  }
}
