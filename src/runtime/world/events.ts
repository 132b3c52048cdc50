type Listener = EventListenerOrEventListenerObject;

/** Makes the global object, or an element, an event target. A listener's exception reaches whoever dispatched. */
export class Listeners {
  readonly #scope: object;
  readonly #listeners = new Map<string, Map<Listener, { once: boolean }>>();

  constructor(scope: object) {
    this.#scope = scope;
  }

  readonly add = (type: string, listener: Listener | null, options?: boolean | AddEventListenerOptions): void => {
    const { once = false, signal }: AddEventListenerOptions = Object(options);
    if (!listener || signal?.aborted) return;
    this.#listeners.set(type, (this.#listeners.get(type) ?? new Map()).set(listener, { once }));
    signal?.addEventListener("abort", () => this.remove(type, listener));
  };

  readonly remove = (type: string, listener: Listener): void => {
    this.#listeners.get(type)?.delete(listener);
  };

  /** Those added for the type, and then its `on…` handler. */
  listenersOf(type: string): Listener[] {
    const handler: unknown = Reflect.get(this.#scope, `on${type}`);
    const added = [...(this.#listeners.get(type)?.keys() ?? [])];
    return typeof handler === "function" ? [...added, handler as EventListener] : added;
  }

  /** Returns false if a listener called preventDefault(). */
  dispatch(event: Event): boolean {
    let stopped = false;
    Object.defineProperties(event, {
      target: { value: this.#scope, configurable: true },
      currentTarget: { value: this.#scope, configurable: true },
      stopImmediatePropagation: { value: () => void (stopped = true), configurable: true },
    });
    for (const listener of this.listenersOf(event.type)) {
      if (stopped) break;
      if (this.#listeners.get(event.type)?.get(listener)?.once) this.remove(event.type, listener);
      if (typeof listener === "function") listener.call(this.#scope, event);
      else listener.handleEvent(event);
    }
    return !event.defaultPrevented;
  }
}
