import type { Api } from "../../trace/apis";
import { refuseArgument } from "../recording/refuse";
import { isObject } from "./promises";

export type Callable = (...args: unknown[]) => unknown;
export type Dictionary = Readonly<Record<string, unknown>>;

const EMPTY: Dictionary = Object.freeze(Object.create(null) as Dictionary);

/** Web IDL's conversions of what a program passes to one call. Each refusal names that call. */
export class Arguments {
  readonly operation: Api;

  constructor(operation: Api) {
    this.operation = operation;
  }

  refuse(message: string, kind: ErrorConstructor = TypeError): Error {
    return refuseArgument(this.operation, message, kind);
  }

  require(given: number, needed: number): void {
    if (given < needed) throw this.refuse(`it needs ${needed} argument${needed === 1 ? "" : "s"}, but got ${given}.`);
  }

  /** Read its members in alphabetical order, converting each before the next, as Web IDL does. */
  dictionary(value: unknown, what: string): Dictionary {
    if (value === undefined || value === null) return EMPTY;
    if (!isObject(value)) throw this.refuse(`${what} must be an object.`);
    return value as Dictionary;
  }

  /** An `optional object`, which unlike a dictionary may not be null. */
  optionalObject(value: unknown, what: string): void {
    if (value !== undefined && !isObject(value)) throw this.refuse(`${what} must be an object.`);
  }

  callback(value: unknown, what: string): Callable | undefined {
    if (value !== undefined && typeof value !== "function") throw this.refuse(`${what} must be a function.`);
    return value as Callable | undefined;
  }

  oneOf<T extends string>(value: unknown, allowed: readonly T[], what: string): T | undefined {
    if (value === undefined) return undefined;
    const text = toDomString(value);
    const match = allowed.find((candidate) => candidate === text);
    if (match !== undefined) return match;
    throw this.refuse(`${what} cannot be "${text}"; it may be ${allowed.map((name) => `"${name}"`).join(", ")}.`);
  }

  /** An `[EnforceRange] unsigned long long`. */
  count(value: unknown, what: string): number {
    const count = Math.trunc(toNumber(value));
    if (!(count >= 0 && count <= Number.MAX_SAFE_INTEGER)) throw this.refuse(`${what} must be a whole number from 0.`);
    return count + 0;
  }

  byteString(value: unknown, what: string): string {
    const text = toDomString(value);
    if (/[\u0100-\uffff]/.test(text)) throw this.refuse(`${what} may only have Latin-1 characters.`);
    return text;
  }

  sequence<T>(value: unknown, what: string, convert: (item: unknown) => T, method?: Callable): T[] {
    const iterate = method ?? (isObject(value) ? getMethod(value, Symbol.iterator) : undefined);
    if (!iterate) throw this.refuse(`${what} must be an array or another iterable.`);
    return Array.from({ [Symbol.iterator]: () => iterate.call(value) as Iterator<unknown> }, (item) => convert(item));
  }

  signal(value: unknown): AbortSignal {
    try {
      Reflect.get(AbortSignal.prototype, "aborted", value);
    } catch {
      throw this.refuse("signal must be an AbortSignal.");
    }
    return value as AbortSignal;
  }
}

export function optional<T>(value: unknown, convert: (value: unknown) => T): T | undefined {
  return value === undefined ? undefined : convert(value);
}

export function toNumber(value: unknown): number {
  return +(value as number);
}

export function toUnsignedShort(value: unknown): number {
  return toNumber(value) & 0xffff;
}

export function toDomString(value: unknown): string {
  return `${value as string}`;
}

export function toUsvString(value: unknown): string {
  return toDomString(value).toWellFormed();
}

export function getMethod(target: object, key: PropertyKey): Callable | undefined {
  const method: unknown = Reflect.get(target, key);
  if (method === undefined || method === null) return undefined;
  if (typeof method !== "function") throw new TypeError(`${String(key)} must be a function.`);
  return method as Callable;
}
