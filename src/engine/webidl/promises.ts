// Taken now, since a program that replaces them must not change what the engine does.
const NativePromise = Promise;
const nativeThen = Promise.prototype.then;
const nativeReject = Promise.reject.bind(Promise);
export const promiseFor = Promise.resolve.bind(Promise);

/** For the engine's own use: the program never sees it. */
export const FULFILLED: Promise<undefined> = promiseFor(undefined);

export function noop(): void {}

export function isObject(value: unknown): value is object {
  return (typeof value === "object" && value !== null) || typeof value === "function";
}

/** Web IDL wraps a promise in a new one, which settles two microtasks later. `Promise.resolve` would not. */
export function resolvedWith<T>(value: T | PromiseLike<T>): Promise<T> {
  return new NativePromise((resolve) => resolve(value));
}

export function rejectedWith(reason: unknown): Promise<never> {
  return nativeReject(reason);
}

export function react<T, R>(
  promise: Promise<T>,
  onFulfilled: ((value: T) => R | PromiseLike<R>) | undefined,
  onRejected?: (reason: unknown) => R | PromiseLike<R>,
): Promise<R> {
  return nativeThen.call(promise, onFulfilled, onRejected) as Promise<R>;
}

export function markHandled(promise: Promise<unknown>): void {
  react(promise, undefined, noop);
}

export function inMicrotask(task: () => void): void {
  react(FULFILLED, task);
}

/** A method that returns a promise rejects where it would throw. */
export function rejecting<T>(steps: () => Promise<T>): Promise<T> {
  try {
    return steps();
  } catch (error) {
    return rejectedWith(error);
  }
}

export interface Settler<T = undefined> {
  resolve(value: T | PromiseLike<T>): void;
  reject(reason: unknown): void;
}

export class Deferred<T = undefined> implements Settler<T> {
  resolve!: (value: T | PromiseLike<T>) => void;
  reject!: (reason: unknown) => void;
  readonly promise: Promise<T> = new NativePromise((resolve, reject) => {
    this.resolve = resolve;
    this.reject = reject;
  });
}

/**
 * A `closed` or `ready` promise. Its rejection counts as handled, and neither the promise nor its reason is made
 * until it is asked for, which it seldom is.
 */
export class LazyPromise {
  #state: "pending" | "fulfilled" | "rejected" = "pending";
  #reason: () => unknown = noop;
  #deferred?: Deferred;

  get pending(): boolean {
    return this.#state === "pending";
  }

  get promise(): Promise<undefined> {
    if (!this.#deferred) {
      this.#deferred = new Deferred();
      this.#settle();
    }
    return this.#deferred.promise;
  }

  resolve(): void {
    if (!this.pending) return;
    this.#state = "fulfilled";
    this.#settle();
  }

  /** Rejects this promise if it is pending, and otherwise returns a rejected one to take its place. */
  rejected(reason: () => unknown): LazyPromise {
    if (!this.pending) return new LazyPromise().rejected(reason);
    this.#state = "rejected";
    this.#reason = reason;
    this.#settle();
    return this;
  }

  #settle(): void {
    if (!this.#deferred || this.pending) return;
    if (this.#state === "fulfilled") return this.#deferred.resolve(undefined);
    markHandled(this.#deferred.promise);
    this.#deferred.reject(this.#reason());
  }
}

export function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}
