import type { Fact, Trimming } from "../../../trace/facts";
import type { Position, SiteId } from "../../../trace/types";
import { decodeUtf8KeepingBom } from "../../codecs/utf8";
import { bytesOf, isUint8Array, lengthOfBytes } from "../../webidl/buffers";
import type { NodeReporter } from "../node-reporter";
import type { Recorder } from "../recorder";
import type { TakenChunk } from "../taken-chunks";

const COMPARED = 8;
const MOST_UNUSED = 100;

interface Held {
  value: unknown;
  trimming: Trimming;
  site: SiteId;
}

interface Kept extends Held {
  /** How often the variable had been read when it got this value. */
  readsBefore: number;
}

/** What one reader, sink or transform of the program's carries over from chunk to chunk. */
interface Carrier {
  byName: Map<string, Kept>;
  lastChunk: unknown;
  ended: boolean;
  /** Set once it has had a fault that the next chunk would only repeat. */
  isFaulty?: boolean;
}

/** Notices data that the program still holds when its input ends, and whether it then uses that data. */
export class HeldData {
  readonly #recorder: Recorder;
  readonly #carriers = new WeakMap<NodeReporter, Carrier>();
  /** For each variable, the facts that tell of data that it held at an end, and that has not been used since. */
  readonly #unused = new Map<string, Position[]>();
  readonly #reads = new Map<string, number>();
  /** The variables that last for one chunk only, so that nothing can read them after the end. */
  readonly #shortLived = new Set<string>();

  constructor(recorder: Recorder) {
    this.#recorder = recorder;
  }

  /** Sees a variable change. It belongs to whatever gave the program its latest chunk. */
  hold(name: string, held: Held): void {
    const taken = this.#latestChunk();
    if (!taken) return;
    let carrier = this.#carriers.get(taken.reporter);
    if (!carrier) this.#carriers.set(taken.reporter, (carrier = { byName: new Map(), lastChunk: 0, ended: false }));
    // A loop may go round once more after its last read.
    if (carrier.ended && carrier.byName.has(name)) this.#report(name, held, taken.reporter, carrier);
    carrier.lastChunk = taken.value;
    carrier.byName.set(name, { ...held, readsBefore: this.#reads.get(name) ?? 0 });
    if (carrier.isFaulty || !endsInNumbersOf(held.value, taken.value)) return;
    carrier.isFaulty = true;
    this.#recorder.fact({ fact: "bytes-joined" }, held.site, taken.reporter, taken.chunk);
  }

  /** Sees a variable declared again, which loses whatever it was given last, unless that has been read. */
  renew(name: string, site: SiteId): void {
    this.#shortLived.add(name);
    const reporter = this.#latestChunk()?.reporter;
    const carrier = reporter && this.#carriers.get(reporter);
    const kept = carrier?.byName.get(name);
    if (!reporter || !carrier || !kept) return;
    carrier.byName.delete(name);
    const found = !carrier.isFaulty && this.#isUnread(name, kept) && this.#describe(kept.value, carrier.lastChunk);
    if (!found) return;
    carrier.isFaulty = true;
    this.#recorder.fact({ fact: "held-renewed" }, site, reporter, 0, this.#recorder.fact(found, kept.site, reporter));
  }

  /** Whether a value is the end of a chunk that the program has lately been given. */
  isRestOfInput(value: unknown): boolean {
    return this.#recorder.takenChunks.find((chunk) => endAlike(value, chunk)) !== undefined;
  }

  use(name: string): void {
    this.#reads.set(name, (this.#reads.get(name) ?? 0) + 1);
    const positions = this.#unused.get(name);
    if (!positions) return;
    this.#unused.delete(name);
    for (const position of positions) this.#recorder.fact({ fact: "held-used" }, 0, undefined, 0, position);
  }

  inputEnded(reporter: NodeReporter): void {
    const carrier = this.#carriers.get(reporter);
    if (!carrier || carrier.ended) return;
    carrier.ended = true;
    for (const [name, kept] of carrier.byName) {
      if (!this.#shortLived.has(name) || this.#isUnread(name, kept)) this.#report(name, kept, reporter, carrier);
    }
  }

  #isUnread(name: string, { readsBefore }: Kept): boolean {
    return readsBefore === (this.#reads.get(name) ?? 0);
  }

  #latestChunk(): TakenChunk | undefined {
    const { actor, takenChunks } = this.#recorder;
    return actor && actor.info.kind !== "source" ? takenChunks.latestOf(actor) : takenChunks.latest();
  }

  #report(name: string, held: Held, reporter: NodeReporter, { lastChunk }: Carrier): void {
    const found = this.#describe(held.value, lastChunk);
    if (!found || !isWithheld(held, reporter)) return;
    const position = this.#recorder.fact(found, held.site, reporter, reporter.holding);
    this.#unused.set(name, [...(this.#unused.get(name) ?? []).slice(-MOST_UNUSED), position]);
  }

  /** Text or bytes count only if they are the very end of the input, and not something that was worked out from it. */
  #describe(value: unknown, lastChunk: unknown): { fact: Fact; amount: number } | undefined {
    if (typeof value === "string")
      return value.trim() && endAlike(value, lastChunk) ? { fact: "text-held", amount: value.length } : undefined;
    if (isUint8Array(value))
      return endAlike(value, lastChunk) ? { fact: "bytes-held", amount: value.length } : undefined;
    if (!Array.isArray(value) || this.#recorder.observer.isProxy(value) || value.length === 0) return undefined;
    return { fact: "items-held", amount: value.length };
  }
}

/** False for a record of what has already been passed on, such as all the text so far, or an overlap for a search. */
function isWithheld({ value, trimming }: Held, { info, lastMade, madeSinceTaking }: NodeReporter): boolean {
  if (info.kind !== "transform" || Array.isArray(value)) return trimming === "rest";
  if (trimming === "never") return lastMade === undefined;
  if (trimming === "rest") return !(madeSinceTaking && endAlike(value, lastMade));
  return madeSinceTaking && typeof lastMade === typeof value && !endAlike(value, lastMade);
}

/** Whether a text ends as it does when a chunk of bytes is added to it with `+`. */
function endsInNumbersOf(text: unknown, chunk: unknown): boolean {
  if (typeof text !== "string" || !isUint8Array(chunk) || lengthOfBytes(chunk) < COMPARED) return false;
  const lastBytes = bytesOf(chunk)?.subarray(-COMPARED) ?? [];
  return text.endsWith(lastBytes.join());
}

function endAlike(a: unknown, b: unknown): boolean {
  const [first, second] = [a, b].map(tailOf);
  return first !== "" && second !== "" && (first.endsWith(second) || second.endsWith(first));
}

function tailOf(value: unknown): string {
  if (typeof value === "string") return value.slice(-COMPARED);
  if (!isUint8Array(value)) return "";
  // The tail may begin inside a character.
  return decodeUtf8KeepingBom(value.subarray(-COMPARED)).replace(/^\ufffd+(?=.)/s, "");
}
