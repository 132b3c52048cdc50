import type { NodeReporter } from "../recording/node-reporter";
import { setReporter } from "../recording/recorder";
import { hiddenField } from "./hidden-field";
import { isObject } from "./promises";

interface Internal {
  /** The object that the program holds for it. */
  facade?: object;
}

type Constructor<Facade> = (abstract new (...args: never[]) => Facade) & { prototype: Facade };

/**
 * Ties a class that programs see to the engine's objects behind it. A program can neither see nor forge the tie.
 */
export class Interface<Facade extends object, T extends Internal> {
  /** For a platform that has to see each public object as it is made. */
  onAttach?: (facade: Facade, internal: T) => void;
  readonly #internals = hiddenField<T>();
  readonly #prototype: Facade;
  readonly #name: string;
  readonly #reporterOf?: (internal: T) => NodeReporter;

  /** With `reporterOf`, a variable that holds the public object lends its name to that node. */
  constructor(publicClass: Constructor<Facade>, name: string, reporterOf?: (internal: T) => NodeReporter) {
    this.#prototype = publicClass.prototype;
    this.#name = name;
    this.#reporterOf = reporterOf;
    // A minifier renames classes.
    Object.defineProperty(publicClass, "name", { value: name });
    Object.defineProperty(publicClass.prototype, Symbol.toStringTag, { value: name, configurable: true });
    makeEnumerable(publicClass.prototype, ["constructor"]);
    makeEnumerable(publicClass, ["length", "name", "prototype"]);
  }

  attach(facade: Facade, internal: T): Facade {
    this.#internals.set(facade, internal);
    internal.facade = facade;
    if (this.#reporterOf) setReporter(facade, this.#reporterOf(internal));
    this.onAttach?.(facade, internal);
    return facade;
  }

  /** The public object for one that the engine made. */
  wrap(internal: T): Facade {
    return (internal.facade as Facade | undefined) ?? this.attach(Object.create(this.#prototype) as Facade, internal);
  }

  /** Turns a plain object, to which others may already refer, into the public object. */
  convert(plain: object, internal: T): Facade {
    return this.attach(Object.setPrototypeOf(plain, this.#prototype) as Facade, internal);
  }

  find(value: unknown): T | undefined {
    return isObject(value) ? this.#internals.get(value) : undefined;
  }

  /** What is behind `this` in a method or getter. */
  self(value: unknown): T {
    const internal = this.find(value);
    if (!internal) throw new TypeError(`Illegal invocation: "this" is not a ${this.#name}.`);
    return internal;
  }
}

export function illegalConstructor(): TypeError {
  return new TypeError("Illegal constructor.");
}

/** Gives a prototype's method a second key, as `values` is also `Symbol.asyncIterator`. */
export function alias<T extends object>(prototype: T, key: symbol, method: keyof T): void {
  Object.defineProperty(prototype, key, { value: prototype[method], writable: true, configurable: true });
}

function makeEnumerable(target: object, except: string[]): void {
  for (const key of Object.getOwnPropertyNames(target)) {
    if (!except.includes(key)) Object.defineProperty(target, key, { enumerable: true });
  }
}
