import type { Recorder } from "../engine";
import { explainMissingExport } from "./advice";
import type { TracePoster } from "./trace-poster";
import type { ProgramObserver } from "./observer";
import { BASE_URL } from "./world/location";
import { Modules } from "./world/modules";

const LONGEST_STRIDE = 256;

export interface ProbeTargets {
  observer: ProgramObserver;
  recorder: Recorder;
  poster: TracePoster;
  see?(value: unknown): void;
  /** Checks the limits, and throws once the run is over. Returns the real milliseconds since it was last called. */
  checkpoint(place: number): number;
}

/** What prepared code calls. A method that takes a value gives it back, and none adds a microtask. */
export class ProgramHooks {
  readonly none: readonly never[] = [];
  readonly meta = { url: `${BASE_URL}program.js`, main: true };
  /** The place of the last `await` or `for await` outside any function. */
  topLevelWait = 0;
  /** The place of the last function or loop to run. */
  lastGuard = 0;

  readonly #observer: ProgramObserver;
  readonly #recorder: Recorder;
  readonly #targets: ProbeTargets;
  readonly #modules = new Modules((chunks) => this.pinned(chunks, this.#observer.place));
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
    this.#targets.poster.sendEarly("call");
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

  caught<T>(error: T): T {
    this.#recorder.caught(error);
    this.#targets.see?.(error);
    return error;
  }

  /** For a handler such as `console.log`, which announces no place of its own. */
  onSettled(handler: unknown, place: number, rejected: boolean = false): unknown {
    if (typeof handler !== "function") return handler;
    return new Proxy(handler, {
      apply: (target, self, args) => {
        if (rejected) this.caught(args[0]);
        return Reflect.apply(target, self, this.at(args, place));
      },
    });
  }

  onRejected(handler: unknown, place: number): unknown {
    return this.onSettled(handler, place, true);
  }

  /** For a stream that `yield*` or a built-in goes through, so that each of its reads belongs to that place. */
  pinned<T>(value: T, place: number): T {
    this.at(value, place);
    if (this.#observer.isProxy(Object(value)) || !(value instanceof ReadableStream)) return value;
    const iterate = (): object => {
      const iterator = this.at(value, place)[Symbol.asyncIterator]();
      const forward = (method?: (...args: never[]) => unknown): unknown =>
        method && ((...args: never[]) => method.apply(iterator, this.at(args, place)));
      return { next: forward(iterator.next), return: forward(iterator.return), throw: forward(iterator.throw) };
    };
    return { [Symbol.asyncIterator]: iterate } as T;
  }

  /** Makes the globals that a sloppy script's assignments would. */
  declare(names: string[]): void {
    for (const name of names) if (!(name in globalThis)) Reflect.set(globalThis, name, undefined);
  }

  name<T>(value: T, name: string): T {
    if (typeof value === "object") this.#recorder.name(value, name, "variable");
    this.#targets.see?.(value);
    return value;
  }

  parameter<T>(value: T, name: string): T {
    if (typeof value === "object") this.#recorder.name(value, name, "parameter");
    this.#targets.see?.(value);
    return value;
  }

  first<T>(value: T): T {
    return value;
  }

  require(specifier: unknown): object {
    return this.#modules.load(String(specifier));
  }

  async import(specifier: unknown): Promise<object> {
    return this.require(specifier);
  }

  /** One export of a module, or with no name the whole. */
  imported(specifier: string, name: string | null, place: number): unknown {
    const exports = this.#modules.load(specifier);
    if (name === null) return exports;
    if (Object.hasOwn(exports, name)) return exports[name];
    throw this.thrown(new SyntaxError(explainMissingExport(specifier, name, Object.keys(exports))), place);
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
