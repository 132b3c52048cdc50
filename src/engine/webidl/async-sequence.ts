import { getMethod, type Arguments, type Callable } from "./convert";
import { isObject, noop, promiseFor, react, rejecting, resolvedWith } from "./promises";

export const END_OF_ITERATION = Symbol("end of iteration");

/** An opened `async_sequence`: an async iterator, or a plain one whose values are awaited. */
export class AsyncSequence {
  readonly #iterator: object;
  readonly #next: unknown;
  readonly #sync: boolean;

  constructor(value: unknown, args: Arguments) {
    const asyncMethod = isObject(value) ? getMethod(value, Symbol.asyncIterator) : undefined;
    const method = asyncMethod ?? (isObject(value) ? getMethod(value, Symbol.iterator) : undefined);
    if (!method) throw args.refuse("it takes an object that is iterable or async iterable, such as an array.");
    this.#iterator = requireObject(method.call(value), "An iterator");
    this.#next = Reflect.get(this.#iterator, "next");
    this.#sync = !asyncMethod;
  }

  /** Fulfils with the next value, or END_OF_ITERATION. */
  next(): Promise<unknown> {
    return rejecting(() => {
      const result = requireObject(Reflect.apply(this.#next as Callable, this.#iterator, []), "The result of next()");
      return react(resolvedWith(this.#sync ? this.#awaitValue(result, true) : result), (settled) => {
        const step = requireObject(settled, "The result of next()") as IteratorResult<unknown>;
        return step.done ? END_OF_ITERATION : step.value;
      });
    });
  }

  close(reason: unknown): Promise<void> {
    return rejecting(() => {
      const method = getMethod(this.#iterator, "return");
      if (!method) return resolvedWith(undefined);
      const result = method.call(this.#iterator, reason);
      const closing = this.#sync ? this.#awaitValue(requireObject(result, "The result of return()"), false) : result;
      return react(resolvedWith(closing), (settled) => void requireObject(settled, "The result of return()"));
    });
  }

  /** What ECMAScript's async-from-sync iterator does with a result. */
  #awaitValue(result: object, closeOnRejection: boolean): Promise<object> {
    const { done, value } = result as IteratorResult<unknown>;
    return react(
      promiseFor(value),
      (settled) => ({ value: settled, done: Boolean(done) }),
      (error) => {
        if (closeOnRejection && !done) this.#closeQuietly();
        throw error;
      },
    );
  }

  #closeQuietly(): void {
    try {
      (getMethod(this.#iterator, "return") ?? noop).call(this.#iterator);
    } catch {
      // The value's own rejection is the error that counts.
    }
  }
}

function requireObject(value: unknown, what: string): object {
  if (!isObject(value)) throw new TypeError(`${what} must be an object.`);
  return value;
}
