import type { ChunkId } from "../../trace/types";
import type { Probe } from "./probe";

const REMEMBERED = 8;

export interface Handover {
  value: unknown;
  chunk: ChunkId;
  /** The reader, sink or transform through which the program got it. */
  probe: Probe;
}

/** The last few chunks that the program was given, so that they are known again when it passes them on. */
export class Handovers {
  readonly #ring: Handover[] = [];
  #count = 0;

  add(handover: Handover): void {
    this.#ring[this.#count++ % REMEMBERED] = handover;
  }

  /** The latest one that passes the test. */
  find(test: (value: unknown) => boolean): Handover | undefined {
    for (let age = 1; age <= this.#ring.length; age++) {
      const handover = this.#ring[(this.#count - age) % REMEMBERED];
      if (test(handover.value)) return handover;
    }
    return undefined;
  }

  /** Only an object is surely the same one. Equal strings or numbers can come from anywhere. */
  findObject(value: unknown): Handover | undefined {
    return typeof value === "object" && value !== null ? this.find((handed) => handed === value) : undefined;
  }
}
