import type { ChunkId, SiteId } from "../../../trace/types";
import { bufferOf, isUint8Array, lengthOfBytes } from "../../webidl/buffers";
import { isObject } from "../../webidl/promises";
import { describeValue } from "../describe-value";
import type { NodeReporter } from "../node-reporter";
import type { Recorder } from "../recorder";

const FIRST_BYTES = 16;
const SPREAD_BYTES = 8;
const DESCRIBED = 200;
const REMEMBERED_WRITES = 4;

/** A number that changes when a chunk does. 0 stands for a chunk that is not checked. */
export type Seal = number;

interface KeptChunk {
  value: Uint8Array;
  seal: Seal;
  chunk: ChunkId;
  reporter: NodeReporter;
  site: SiteId;
}

/** Notices a chunk that changes while it waits in a queue, or in an array of the program's. */
export class ChunkSeals {
  readonly #recorder: Recorder;
  readonly #writes: { target: object; site: SiteId }[] = [];
  readonly #reported = new WeakSet<NodeReporter>();
  #lastObject: unknown;
  #kept?: KeptChunk;

  constructor(recorder: Recorder) {
    this.#recorder = recorder;
  }

  /** Describing an object is slow, so only one that is queued twice running gets a seal. */
  seal(value: unknown): Seal {
    if (isUint8Array(value)) return sealOfBytes(value);
    if (!isObject(value)) return 0;
    const isRepeated = value === this.#lastObject;
    this.#lastObject = value;
    return isRepeated ? this.#sealOf(value) : 0;
  }

  /** Checks a chunk as it leaves the queue of `stream`. */
  check({ value, seal, chunk }: { value: unknown; seal?: Seal; chunk: ChunkId }, stream: NodeReporter): void {
    if (seal && seal !== this.#sealOf(value)) this.#report(value, chunk, stream, 0);
  }

  /** Sees the program write to a view or an object. One that this very callback has enqueued is no longer its own. */
  noteWrite(target: object, site: SiteId): void {
    const isKnown = this.#writes[0]?.target === target && this.#writes[0].site === site;
    if (!isKnown && this.#writes.unshift({ target, site }) > REMEMBERED_WRITES) this.#writes.pop();
    const { actor } = this.#recorder;
    if (actor?.madeInCall === target) this.#report(target, actor.lastChunkMade, actor, 0);
  }

  /** Sees the program add `value` to an array, after `previous`. */
  noteKept(value: unknown, previous: unknown, site: SiteId): void {
    const taken = isUint8Array(value) ? this.#recorder.takenChunks.findObject(value) : undefined;
    if (!taken) return;
    const kept = this.#kept;
    if (
      kept &&
      kept.value === previous &&
      kept.seal !== sealOfBytes(kept.value) &&
      bufferOf(previous) === bufferOf(value)
    )
      this.#report(previous, kept.chunk, kept.reporter, kept.site);
    this.#kept = { ...taken, value: value as Uint8Array, seal: this.#sealOf(value), site };
  }

  #sealOf(value: unknown): Seal {
    if (isUint8Array(value)) return sealOfBytes(value);
    const text = describeValue(value, DESCRIBED, this.#recorder.observer);
    let hash = 0;
    for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i));
    return toSeal(hash);
  }

  #report(value: unknown, chunk: ChunkId, reporter: NodeReporter, site: SiteId): void {
    // A buffer that was detached has findings of its own.
    if (this.#reported.has(reporter) || (isUint8Array(value) && lengthOfBytes(value) === 0)) return;
    this.#reported.add(reporter);
    const buffer = bufferOf(value);
    const write = this.#writes.find(({ target }) => target === value || (buffer && bufferOf(target) === buffer));
    this.#recorder.fact({ fact: "chunk-changed", site: write?.site }, site, reporter, chunk);
  }
}

/** A sample, since reading every byte of every chunk would cost more than all the rest of recording. */
function sealOfBytes(bytes: Uint8Array): Seal {
  const length = lengthOfBytes(bytes);
  const first = Math.min(length, FIRST_BYTES);
  const stride = Math.ceil((length - first) / SPREAD_BYTES);
  let hash = 0;
  for (let i = 0; i < first; i++) hash = mix(hash, bytes[i]);
  for (let i = length - 1; i >= first; i -= stride) hash = mix(hash, bytes[i]);
  return toSeal(hash);
}

function mix(hash: number, unit: number): number {
  return (Math.imul(hash, 257) + unit) | 0;
}

/** Never 0, and small enough that engines keep it as an integer. */
function toSeal(hash: number): Seal {
  return (hash & 0x1fffffff) + 1;
}
