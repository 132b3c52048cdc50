/** How long an event keeps its worker or server at work: while it is dispatched, and while a promise extends it. */
export class Lifetime {
  /** True if a promise that extended it has rejected. */
  failed = false;
  readonly ended: Promise<void>;
  #end!: () => void;
  #dispatching = true;
  #pending = 0;
  #onOver?: () => void;

  /** `onOver` is called once, at the very moment that it ends. */
  constructor(onOver?: () => void) {
    this.#onOver = onOver;
    this.ended = new Promise((resolve) => (this.#end = resolve));
  }

  get isDispatching(): boolean {
    return this.#dispatching;
  }

  /** https://w3c.github.io/ServiceWorker/#extendableevent-active */
  get isActive(): boolean {
    return this.#dispatching || this.#pending > 0;
  }

  endDispatch(): void {
    this.#dispatching = false;
    this.#endIfOver();
  }

  /** "Add lifetime promise". https://w3c.github.io/ServiceWorker/#extendableevent-add-lifetime-promise */
  extend(work: Promise<unknown>, onRejected?: (reason: unknown) => void): void {
    this.#pending++;
    // The count goes down a microtask later, so that what follows the work can still extend the event.
    const release = (): void =>
      queueMicrotask(() => {
        this.#pending--;
        this.#endIfOver();
      });
    work.then(release, (reason: unknown) => {
      this.failed = true;
      onRejected?.(reason);
      release();
    });
  }

  #endIfOver(): void {
    if (this.isActive) return;
    this.#onOver?.();
    this.#onOver = undefined;
    this.#end();
  }
}
