import type { ChunkId } from "../../trace/types";
import type { NodeReporter } from "./node-reporter";

const REMEMBERED = 8;

export interface TakenChunk {
  value: unknown;
  chunk: ChunkId;
  /** The reader, sink or transform through which the program got it. */
  reporter: NodeReporter;
}

/** The last few chunks that the program was given, so that they are known again when it passes them on. */
export class TakenChunks {
  readonly #ring: TakenChunk[] = [];
  #count = 0;

  add(taken: TakenChunk): void {
    this.#ring[this.#count++ % REMEMBERED] = taken;
  }

  latest(): TakenChunk | undefined {
    return this.#ring[(this.#count - 1) % REMEMBERED];
  }

  latestOf(reporter: NodeReporter): TakenChunk | undefined {
    return this.#search((taken) => taken.reporter === reporter);
  }

  /** The latest one that passes the test. */
  find(test: (value: unknown) => boolean): TakenChunk | undefined {
    return this.#search(({ value }) => test(value));
  }

  /** Only an object is surely the same one. Equal strings or numbers can come from anywhere. */
  findObject(value: unknown): TakenChunk | undefined {
    return typeof value === "object" && value !== null ? this.find((handed) => handed === value) : undefined;
  }

  #search(test: (taken: TakenChunk) => boolean): TakenChunk | undefined {
    for (let age = 1; age <= this.#ring.length; age++) {
      const taken = this.#ring[(this.#count - age) % REMEMBERED];
      if (test(taken)) return taken;
    }
    return undefined;
  }
}
