import { END_OF_ITERATION } from "../../webidl/async-sequence";
import { Deferred, isObject, react, rejecting, resolvedWith } from "../../webidl/promises";
import type { Reader } from "../reader";

type Step = Promise<IteratorResult<unknown>>;

/** A stream's async iterator, with Web IDL's rule that each call waits for the one before. */
class StreamIterator {
  readonly #reader: Reader;
  readonly #preventCancel: boolean;
  #ongoing?: Promise<unknown>;
  #waitingTurns = 0;
  #finished = false;

  constructor(reader: Reader, preventCancel: boolean) {
    this.#reader = reader;
    this.#preventCancel = preventCancel;
  }

  next(): Step {
    return this.#inTurn(() => this.#nextSteps());
  }

  return(value: unknown): Step {
    return react(
      this.#inTurn(() => this.#returnSteps(value)),
      () => ({ value, done: true }),
    );
  }

  #inTurn<T>(steps: () => Promise<T>): Promise<T> {
    if (!this.#ongoing) return (this.#ongoing = steps());
    const begin = (): Promise<T> => {
      this.#waitingTurns--;
      return steps();
    };
    this.#waitingTurns++;
    return (this.#ongoing = react(this.#ongoing, begin, begin));
  }

  /** Web IDL forgets the ongoing call even while others wait on it, which lets a later call overtake them. */
  #endTurn(): void {
    if (this.#waitingTurns === 0) this.#ongoing = undefined;
  }

  #nextSteps(): Step {
    if (this.#finished) return resolvedWith({ value: undefined, done: true });
    return react<unknown, IteratorResult<unknown>>(
      this.#read(),
      (value) => {
        this.#endTurn();
        if (value !== END_OF_ITERATION) return { value, done: false };
        this.#finished = true;
        return { value: undefined, done: true };
      },
      (error) => {
        this.#endTurn();
        this.#finished = true;
        throw error;
      },
    );
  }

  /** Get the next iteration result: https://streams.spec.whatwg.org/#rs-asynciterator-prototype-next */
  #read(): Promise<unknown> {
    const reader = this.#reader;
    const next = new Deferred<unknown>();
    const release = (): void => reader.stream && reader.release();
    reader.reporter.noteRead();
    reader.read({
      chunkSteps: next.resolve,
      closeSteps: () => {
        release();
        next.resolve(END_OF_ITERATION);
      },
      errorSteps: (error) => {
        release();
        next.reject(error);
      },
    });
    return next.promise;
  }

  /** Asynchronous iterator return: https://streams.spec.whatwg.org/#rs-asynciterator-prototype-return */
  #returnSteps(value: unknown): Promise<unknown> {
    const reader = this.#reader;
    const finished = this.#finished;
    this.#finished = true;
    if (finished) return resolvedWith(undefined);
    const result = this.#preventCancel ? resolvedWith(undefined) : reader.cancel(value);
    reader.release();
    return result;
  }
}

const iterators = new WeakMap<object, StreamIterator>();

function self(value: unknown): StreamIterator {
  const iterator = isObject(value) ? iterators.get(value) : undefined;
  if (!iterator) throw new TypeError('Illegal invocation: "this" is not the async iterator of a ReadableStream.');
  return iterator;
}

const prototype = {
  next(): Step {
    return rejecting(() => self(this).next());
  },
  return(value: unknown): Step {
    return rejecting(() => self(this).return(value));
  },
};
const generatorPrototype = Object.getPrototypeOf(async function* () {}.prototype) as object;
Object.setPrototypeOf(prototype, Object.getPrototypeOf(generatorPrototype) as object);
Object.defineProperty(prototype, Symbol.toStringTag, { value: "ReadableStream AsyncIterator", configurable: true });

export function iterate(reader: Reader, preventCancel: boolean): AsyncIterableIterator<unknown> {
  const facade = Object.create(prototype) as AsyncIterableIterator<unknown>;
  iterators.set(facade, new StreamIterator(reader, preventCancel));
  return facade;
}
