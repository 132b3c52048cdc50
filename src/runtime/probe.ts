import type { Recorder } from "../engine";
import { explainImport } from "./advice";
import type { Handover } from "./handover";
import type { ProgramObserver } from "./observer";
import { BASE_URL } from "./world/location";

const LONGEST_STRIDE = 256;

export interface ProbeTargets {
  observer: ProgramObserver;
  recorder: Recorder;
  handover: Handover;
  /** Checks the limits, and throws once the run is over. Returns the real milliseconds since it was last called. */
  checkpoint(place: number): number;
}

/** What prepared code calls. A method that takes a value gives it back, and none adds a microtask. */
export class Probe {
  readonly none: readonly never[] = [];
  readonly meta = { url: `${BASE_URL}program.js`, main: true };
  /** The place of the last `await` or `for await` outside any function. */
  topLevelWait = 0;
  /** The place of the last function or loop to run. */
  lastGuard = 0;

  readonly #observer: ProgramObserver;
  readonly #recorder: Recorder;
  readonly #targets: ProbeTargets;
  #stride = 1;
  #countdown = 1;
  #lastLoop = 0;

  constructor(targets: ProbeTargets) {
    this.#observer = targets.observer;
    this.#recorder = targets.recorder;
    this.#targets = targets;
  }

  at<T>(value: T, place: number): T {
    this.#observer.place = place;
    return value;
  }

  atUnguarded<T>(value: T, place: number): T {
    this.#targets.handover.sendEarly("call");
    return this.at(value, place);
  }

  atTopLevel<T>(value: T, place: number): T {
    return this.at(this.waitAtTopLevel(value, place), place);
  }

  waitAtTopLevel<T>(value: T, place: number): T {
    this.topLevelWait = place;
    return value;
  }

  awaited<T>(value: T, place: number): T {
    this.#recorder.awaited(value, this.#observer.siteOfPlace(place));
    return value;
  }

  /** Throws what `for await` would, since its own message would quote the prepared code. */
  asyncIterable<T>(value: T, text: string): T {
    const boxed: object = Object(value);
    if (this.#observer.isProxy(boxed) || Symbol.asyncIterator in boxed || Symbol.iterator in boxed) return value;
    throw new TypeError(`${text} is not async iterable`);
  }

  thrown<T>(value: T, place: number): T {
    this.#observer.noteThrow(value, place);
    return value;
  }

  name<T>(value: T, name: string): T {
    if (typeof value === "object") this.#recorder.name(value, name, "variable");
    return value;
  }

  parameter(value: unknown, name: string): void {
    if (typeof value === "object") this.#recorder.name(value, name, "parameter");
  }

  first<T>(value: T): T {
    return value;
  }

  import(specifier: unknown): Promise<never> {
    return Promise.reject(new TypeError(explainImport(String(specifier))));
  }

  enter(place: number): void {
    this.lastGuard = place;
    if (--this.#countdown <= 0) this.#check(place);
  }

  loop(place: number): void {
    this.#lastLoop = place;
    this.enter(place);
  }

  /** Makes the next guard check the limits. */
  alert(): void {
    this.#countdown = 0;
  }

  /** Reading the real clock is dear beside a tight loop, so it is read less often while turns are quick. */
  #check(place: number): void {
    const elapsed = this.#targets.checkpoint(this.#lastLoop || place);
    this.#stride = elapsed > 2 ? Math.ceil(this.#stride / 16) : Math.min(this.#stride * 2, LONGEST_STRIDE);
    this.#countdown = this.#stride;
    this.#lastLoop = 0;
  }
}
