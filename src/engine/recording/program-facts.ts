import { EventType } from "../../trace/events";
import type { Trimming } from "../../trace/facts";
import type { SiteId } from "../../trace/types";
import { bufferOf, bytesOf } from "../webidl/buffers";
import { isObject } from "../webidl/promises";
import type { Recorder } from "./recorder";

/** A function may give one stream back for every chunk. */
const MOST_ALIASES = 4;

/** What prepared code calls to tell of facts. A method that takes a value gives it back, and none adds a microtask. */
export class ProgramFacts {
  readonly #recorder: Recorder;
  readonly #siteOf: (place: number) => SiteId;
  readonly #aliases = new WeakMap<object, number>();
  readonly #droppingSinks = new WeakSet<object>();
  readonly #wholeBuffers = new Set<number>();

  constructor(recorder: Recorder, siteOfPlace: (place: number) => SiteId) {
    this.#recorder = recorder;
    this.#siteOf = siteOfPlace;
  }

  /** A statement is about to leave the scope of a variable. */
  leaves(value: unknown, place: number, handsOn: boolean): void {
    const reporter = this.#recorder.reporterOf(value);
    if (reporter?.info.kind !== "response" && reporter?.info.kind !== "reader") return;
    this.#recorder.fact({ fact: handsOn ? "handed-on" : "left" }, this.#siteOf(place), reporter);
  }

  /** The caller of a function keeps what it gives under a name. */
  keeps<T>(value: T, place: number, name: string): T {
    const reporter = this.#recorder.reporterOf(value);
    const count = (reporter && this.#aliases.get(reporter)) ?? 0;
    if (!reporter || count === MOST_ALIASES) return value;
    this.#aliases.set(reporter, count + 1);
    this.#recorder.report(EventType.Alias, { type: "text", text: name }, this.#siteOf(place), reporter);
    return value;
  }

  /** A variable that carries data over from chunk to chunk has a new value. */
  holds<T>(value: T, place: number, name: string, trimming: Trimming): T {
    this.#recorder.heldData.hold(name, { value, trimming, site: this.#siteOf(place) });
    return value;
  }

  pushed<T>(result: T, array: unknown, place: number, name: string, trimming: Trimming): T {
    if (!Array.isArray(array) || this.#recorder.observer.isProxy(array)) return result;
    this.#recorder.seals.noteKept(array[array.length - 1], array[array.length - 2], this.#siteOf(place));
    if (trimming === "rest") this.holds(array, place, name, trimming);
    return result;
  }

  /** Such a variable is declared inside the loop or function that gets each chunk. */
  renews<T>(value: T, place: number, name: string): T {
    this.#recorder.heldData.renew(name, this.#siteOf(place));
    return value;
  }

  /** A statement that reads such a variable is about to run. */
  uses(name: string): void {
    this.#recorder.heldData.use(name);
  }

  /** A call or an assignment has written to this, which may be a chunk. */
  wrote<T>(result: T, target: unknown, place: number): T {
    if (isObject(target)) this.#recorder.seals.noteWrite(target, this.#siteOf(place));
    return result;
  }

  /** The `buffer` of this is about to be used with no offset; `asData` if it goes straight into a body or a stream. */
  unwraps<T>(view: T, place: number, asData: boolean): T {
    if (!ArrayBuffer.isView(view) || this.#wholeBuffers.has(place)) return view;
    const [amount = 0, total = 0] = [bytesOf(view)?.length, bytesOf(bufferOf(view))?.length];
    if (amount === total) return view;
    const taken = this.#recorder.takenChunks.findObject(view);
    // A BYOB reader is meant to take its whole buffer back for the next read.
    if (!asData && (!taken || taken.reporter.info.bytes)) return view;
    this.#wholeBuffers.add(place);
    this.#recorder.fact({ fact: "whole-buffer", amount, total }, this.#siteOf(place), taken?.reporter, taken?.chunk);
    return view;
  }

  /** A `catch` clause is about to get an error. */
  catches<T>(error: T, place: number): T {
    const id = this.#recorder.knownErrorId(error);
    if (id) this.#recorder.fact({ fact: "caught", error: id }, this.#siteOf(place));
    return error;
  }

  /** A sink's write() or close() drops the result of a call. */
  drops<T>(result: T, place: number): T {
    const { actor, observer, timers } = this.#recorder;
    if (actor?.info.kind !== "sink" || !isObject(result) || observer.isProxy(result)) return result;
    if (Object.getPrototypeOf(result) !== Promise.prototype) return result;
    timers.noteDropped(actor);
    if (!this.#droppingSinks.has(actor)) this.#recorder.fact({ fact: "promise-dropped" }, this.#siteOf(place), actor);
    this.#droppingSinks.add(actor);
    return result;
  }

  /** The program has made a TextDecoder or an AbortController. */
  made<T extends object>(object: T, place: number): T {
    this.#recorder.births.set(object, { site: this.#siteOf(place), position: this.#recorder.position });
    return object;
  }
}
