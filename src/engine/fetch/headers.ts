import type { Api } from "../../trace/apis";
import { host } from "../host";
import { Arguments, getMethod, optional } from "../webidl/convert";
import { alias, Interface } from "../webidl/interface";
import { isObject } from "../webidl/promises";
import { GuardedHeaders, requireHeaderName } from "./guarded-headers";
import { getHeader, headerValues } from "./header-list";

type Pair = [string, string];

export class Headers {
  declare [Symbol.iterator]: () => IterableIterator<Pair>;

  constructor(init: unknown = undefined) {
    const args = new Arguments("new Headers");
    const headers = new GuardedHeaders("none");
    headers.site = host().recorder.here();
    headers.fill(convertHeadersInit(init, args) ?? [], args);
    headersObjects.attach(this, headers);
  }

  append(name: unknown, value: unknown): void {
    const { headers, args, key } = begin(this, "headers.append", name, arguments.length, 2);
    headers.append(key, args.byteString(value, "A header's value"), args);
  }

  delete(name: unknown): void {
    const { headers, args, key } = begin(this, "headers.delete", name, arguments.length, 1);
    headers.delete(key, args);
  }

  get(name: unknown): string | null {
    const { headers, args, key } = begin(this, "headers.get", name, arguments.length, 1);
    headers.onRead?.(key);
    return getHeader(headers.list, requireHeaderName(key, args));
  }

  getSetCookie(): string[] {
    return headerValues(headersObjects.self(this).list, "set-cookie");
  }

  has(name: unknown): boolean {
    const { headers, args, key } = begin(this, "headers.has", name, arguments.length, 1);
    headers.onRead?.(key);
    return getHeader(headers.list, requireHeaderName(key, args)) !== null;
  }

  set(name: unknown, value: unknown): void {
    const { headers, args, key } = begin(this, "headers.set", name, arguments.length, 2);
    headers.set(key, args.byteString(value, "A header's value"), args);
  }

  entries(): IterableIterator<Pair> {
    return iterate(headersObjects.self(this), ([name, value]): Pair => [name, value]);
  }

  keys(): IterableIterator<string> {
    return iterate(headersObjects.self(this), ([name]) => name);
  }

  values(): IterableIterator<string> {
    return iterate(headersObjects.self(this), ([, value]) => value);
  }

  forEach(callback: unknown, thisArg: unknown = undefined): void {
    const headers = headersObjects.self(this);
    if (typeof callback !== "function") throw new Arguments("headers.forEach").refuse("it takes a function.");
    for (let i = 0; i < headers.sorted.length; i++) {
      Reflect.apply(callback, thisArg, [headers.sorted[i][1], headers.sorted[i][0], this]);
    }
  }
}

export const headersObjects = new Interface<Headers, GuardedHeaders>(Headers, "Headers");
alias(Headers.prototype, Symbol.iterator, "entries");

/** A `HeadersInit`: a sequence of sequences, or a record. */
export function convertHeadersInit(init: unknown, args: Arguments): string[][] | undefined {
  const text = (value: unknown): string => args.byteString(value, "A header");
  return optional(init, (value) => {
    if (!isObject(value)) throw args.refuse("headers must be an object, or a list of pairs.");
    const method = getMethod(value, Symbol.iterator);
    if (method) return args.sequence(value, "The headers", (pair) => args.sequence(pair, "Each header", text), method);
    return Reflect.ownKeys(value).flatMap((key) =>
      Reflect.getOwnPropertyDescriptor(value, key)?.enumerable ? [[text(key), text(Reflect.get(value, key))]] : [],
    );
  });
}

function begin(
  self: Headers,
  operation: Api,
  name: unknown,
  given: number,
  needed: number,
): { headers: GuardedHeaders; args: Arguments; key: string } {
  const headers = headersObjects.self(self);
  const args = new Arguments(operation);
  args.require(given, needed);
  return { headers, args, key: args.byteString(name, "A header's name") };
}

const iterators = new WeakMap<object, () => IteratorResult<unknown>>();
const iteratorPrototype = {
  next(): IteratorResult<unknown> {
    const step = iterators.get(this);
    if (!step) throw new TypeError('Illegal invocation: "this" is not an iterator of Headers.');
    return step();
  },
};
Object.setPrototypeOf(iteratorPrototype, Object.getPrototypeOf(Object.getPrototypeOf([].values())) as object);
Object.defineProperty(iteratorPrototype, Symbol.toStringTag, { value: "Headers Iterator", configurable: true });

/** The iterator is live: it sees the headers as they are at each step. */
function iterate<T>(headers: GuardedHeaders, pick: (pair: Pair) => T): IterableIterator<T> {
  const iterator = Object.create(iteratorPrototype) as IterableIterator<T>;
  let index = 0;
  iterators.set(iterator, () =>
    index < headers.sorted.length
      ? { value: pick(headers.sorted[index++]), done: false }
      : { value: undefined, done: true },
  );
  return iterator;
}
