import type { Observer } from "../engine/recording/observer";
import type { TraceLog } from "../trace/log";
import type { SiteId } from "../trace/types";
import { SCRIPT_NAME, type PreparedProgram } from "../instrument";
import { placeInText } from "../trace/places";
import type { Clock } from "./world/clock";
import type { Patches } from "../engine/patches";

const PROGRAM_FRAME = new RegExp(`${SCRIPT_NAME}:(\\d+)`);
const functionText = Function.prototype.toString;

/** Answers the recorder's questions from what prepared code has announced. */
export class ProgramObserver implements Observer {
  /** The place of the latest call. */
  place = 0;

  readonly #log: TraceLog;
  readonly #program: PreparedProgram;
  readonly #clock: Clock;
  /** A place joins the trace's sites only when something happens there. */
  readonly #siteOfPlace: Uint32Array;
  readonly #siteOfLine = new Map<number, SiteId>();
  readonly #throwPlaces = new WeakMap<object, number>();
  #thrownPrimitive?: { value: unknown; place: number };
  /**
   * Engines keep `stack` behind a getter in different places. Any other getter is the program's. To make these errors
   * while the script loads would have V8 parse all of it again.
   */
  readonly #stackGetters = new Set(
    [new Error(), Error.prototype, new DOMException(), DOMException.prototype].map(
      (holder) => Object.getOwnPropertyDescriptor(holder, "stack")?.get,
    ),
  );
  readonly #proxies = new WeakSet<object>();

  constructor(log: TraceLog, program: PreparedProgram, clock: Clock) {
    this.#log = log;
    this.#program = program;
    this.#clock = clock;
    this.#siteOfPlace = new Uint32Array(program.places.length);
  }

  /** Starts noting proxies, and hides the preparation from a function's toString() and an error's stack. */
  install(scope: typeof globalThis, patches: Patches): void {
    const noted = <T extends object>(proxy: T): T => (this.#proxies.add(proxy), proxy);
    const { revocable } = Proxy;
    patches.set(Proxy, "revocable", (target: object, handler: object) => {
      const made = revocable(target, handler);
      noted(made.proxy);
      return made;
    });
    patches.set(
      scope,
      "Proxy",
      new Proxy(Proxy, { construct: (native, args) => noted(Reflect.construct(native, args)) }),
    );

    const program = this.#program;
    patches.set(Function.prototype, "toString", function toString(this: unknown): string {
      const text = functionText.call(this);
      return program.originalText(placeInText(text)) ?? text;
    });
    // The engine's own frames come first, and must not crowd out the program's.
    patches.set(Error, "stackTraceLimit", 40);
    patches.set(Error, "prepareStackTrace", programStack);
  }

  now(): number {
    return this.#clock.now;
  }

  here(): SiteId {
    return this.siteOfPlace(this.place);
  }

  siteOfPlace(place: number): SiteId {
    if (!(place > 0 && place < this.#siteOfPlace.length)) return 0;
    return (this.#siteOfPlace[place] ||= this.#log.addSite(this.#program.places[place]));
  }

  /** The first `throw` counts, since a later one only passes the value on. */
  noteThrow(value: unknown, place: number): void {
    if (!isObject(value)) this.#thrownPrimitive = { value, place };
    else if (!this.#throwPlaces.has(value)) this.#throwPlaces.set(value, place);
  }

  wasThrown(error: unknown): boolean {
    return !isObject(error) || this.#throwPlaces.has(error);
  }

  siteOfError(error: unknown): SiteId {
    if (!isObject(error)) {
      const thrown = this.#thrownPrimitive;
      return thrown && Object.is(thrown.value, error) ? this.siteOfPlace(thrown.place) : 0;
    }
    const place = this.#throwPlaces.get(error);
    if (place) return this.siteOfPlace(place);
    const line = Number(PROGRAM_FRAME.exec(this.#stackOf(error))?.[1] ?? 0);
    if (line === 0) return 0;
    if (!this.#siteOfLine.has(line)) this.#siteOfLine.set(line, this.#log.addSite({ source: 0, line }));
    return this.#siteOfLine.get(line) ?? 0;
  }

  siteOfCallback(callback: unknown): SiteId {
    return this.siteOfPlace(placeOfCallback(callback));
  }

  /** For what the runtime does on a callback's behalf, such as making the request that it will handle. */
  enterCallback(callback: unknown): void {
    this.place = placeOfCallback(callback);
  }

  isProxy(value: object): boolean {
    return this.#proxies.has(value);
  }

  /** A stack is written out when it is first read, and that reads the error's name and message. */
  #hasPlainHeading(error: object): boolean {
    for (let holder = error; holder && holder !== DOMException.prototype; holder = Object.getPrototypeOf(holder)) {
      if (this.isProxy(holder)) return false;
      const parts = ["name", "message"].map((key) => Object.getOwnPropertyDescriptor(holder, key));
      if (parts.some((part) => part?.get || isObject(part?.value))) return false;
    }
    return true;
  }

  #stackOf(error: object): string {
    if (!this.#hasPlainHeading(error)) return "";
    for (let holder = error; holder; holder = Object.getPrototypeOf(holder)) {
      const property = Object.getOwnPropertyDescriptor(holder, "stack");
      if (!property) continue;
      try {
        const stack: unknown =
          property.get && this.#stackGetters.has(property.get) ? property.get.call(error) : property.value;
        return typeof stack === "string" ? stack : "";
      } catch {
        // It inherits from an error without being one.
        return "";
      }
    }
    return "";
  }
}

interface V8CallSite {
  getScriptNameOrSourceURL(): string | null;
  getLineNumber(): number | null;
}

/** Only the program's lines: other frames, and prepared code's columns, would differ between platforms. */
function programStack(error: Error, frames: V8CallSite[]): string {
  const own = frames.filter((frame) => frame.getScriptNameOrSourceURL() === SCRIPT_NAME);
  const lines = own.map((frame) => `\n    at ${SCRIPT_NAME}:${frame.getLineNumber()}`);
  return Error.prototype.toString.call(error) + lines.join("");
}

function isObject(value: unknown): value is object {
  return Object(value) === value;
}

function placeOfCallback(callback: unknown): number {
  return typeof callback === "function" ? placeInText(functionText.call(callback)) : 0;
}
