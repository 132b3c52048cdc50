import type { Recorder } from "../engine";
import { Announcements } from "../engine/recording/announcements";
import { placeInText } from "../trace/places";
import { explainMissingExport } from "./advice";
import type { TracePoster } from "./trace-poster";
import type { ProgramObserver } from "./observer";
import { BASE_URL } from "./world/location";
import { Modules } from "./world/modules";

const LONGEST_STRIDE = 256;
const functionText = Function.prototype.toString;

export interface HookTargets {
  observer: ProgramObserver;
  recorder: Recorder;
  poster: TracePoster;
  see?(value: unknown): void;
  /** Hears of each call such as replace() or split(). */
  onSearch?(place: number): void;
  /** Checks the limits, and throws once the run is over. Returns the real milliseconds since it was last called. */
  checkpoint(place: number): number;
}

/** What prepared code calls in the sandbox: the announcements, and also the guards of its limits and its imports. */
export class ProgramHooks extends Announcements {
  readonly meta = { url: `${BASE_URL}program.js`, main: true };
  /** The place of the last function or loop to run. */
  lastGuard = 0;
  /** How to read each of the program's exports, which may not have been set yet. */
  readonly exports = new Map<string, () => unknown>();

  readonly #targets: HookTargets;
  readonly modules = new Modules((chunks) => this.pinned(chunks, this.observer.place));
  readonly #entered: boolean[] = [];
  #stride = 1;
  #countdown = 1;
  #lastLoop = 0;

  constructor(targets: HookTargets) {
    super(targets.observer, targets.recorder);
    this.#targets = targets;
  }

  override atUnguarded<T>(value: T, place: number): T {
    this.#targets.poster.sendEarly("call");
    this.#targets.onSearch?.(place);
    return this.at(value, place);
  }

  override caught<T>(error: T): T {
    super.caught(error);
    this.#targets.see?.(error);
    return error;
  }

  /** For a handler such as `console.log`, which announces no place of its own. */
  override onSettled(handler: unknown, place: number): unknown {
    return this.announcing(handler, place);
  }

  /** Makes the globals that a sloppy script's assignments would. */
  declare(names: string[]): void {
    for (const name of names) if (!(name in globalThis)) Reflect.set(globalThis, name, undefined);
  }

  override name<T>(value: T, name: string): T {
    this.#targets.see?.(value);
    return super.name(value, name);
  }

  override parameter<T>(value: T, name: string): T {
    this.#targets.see?.(value);
    return super.parameter(value, name);
  }

  require(specifier: unknown): object {
    return this.modules.load(String(specifier));
  }

  async import(specifier: unknown): Promise<object> {
    return this.require(specifier);
  }

  /** One export of a module, or with no name the whole. */
  imported(specifier: string, name: string | null, place: number): unknown {
    const exports = this.modules.load(specifier);
    if (name === null) return exports;
    if (Object.hasOwn(exports, name)) return exports[name];
    throw this.thrown(new SyntaxError(explainMissingExport(specifier, name, Object.keys(exports))), place);
  }

  exported(name: string, read: () => unknown): void {
    this.exports.set(name, read);
  }

  /** Whether one of the program's functions has been entered. */
  hasRun(callback: unknown): boolean {
    return typeof callback === "function" && this.#entered[placeInText(functionText.call(callback))] === true;
  }

  override enter(place: number): void {
    this.#entered[place] = true;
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

  /** Reading the real clock costs much beside a tight loop, so it is read less often while turns are quick. */
  #check(place: number): void {
    const elapsed = this.#targets.checkpoint(this.#lastLoop || place);
    this.#stride = elapsed > 2 ? Math.ceil(this.#stride / 16) : Math.min(this.#stride * 2, LONGEST_STRIDE);
    this.#countdown = this.#stride;
    this.#lastLoop = 0;
  }
}
