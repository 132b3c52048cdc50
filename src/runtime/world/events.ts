type Callback = EventListenerOrEventListenerObject;

interface Listener {
  callback: Callback;
  capture: boolean;
  once: boolean;
  removed?: boolean;
}

interface Handler {
  value: object;
  listener: Listener;
}

type Report = (error: unknown) => void;
const reportUncaught: Report = (error) => reportError(error);

/** Makes an object an event target, as the DOM standard describes one that has no parent. */
export class Listeners {
  readonly #target: object;
  readonly #listeners = new Map<string, Listener[]>();
  /** By event type, for each `on…` property that was defined. Undefined while the property is null. */
  readonly #handlers = new Map<string, Handler | undefined>();

  constructor(target: object) {
    this.#target = target;
  }

  /** https://dom.spec.whatwg.org/#add-an-event-listener */
  readonly add = (type: string, callback: Callback | null, options?: boolean | AddEventListenerOptions): void => {
    const { once = false, signal }: AddEventListenerOptions = Object(options);
    if (!callback || signal?.aborted || this.#find(type, callback, options)) return;
    const listener = { callback, capture: isCapturing(options), once };
    this.#append(String(type), listener);
    signal?.addEventListener("abort", () => this.#drop(String(type), listener));
  };

  readonly remove = (type: string, callback: Callback, options?: boolean | EventListenerOptions): void => {
    this.#drop(String(type), this.#find(type, callback, options));
  };

  /**
   * Gives the target `on…` properties. Each takes its place among the listeners when it is first set.
   * https://html.spec.whatwg.org/multipage/webappapis.html#activate-an-event-handler
   */
  defineHandlers(types: string[], onSet?: (type: string) => void): void {
    for (const type of types) {
      this.#handlers.set(type, undefined);
      Object.defineProperty(this.#target, `on${type}`, {
        configurable: true,
        get: () => this.#handlers.get(type)?.value ?? null,
        set: (value: unknown) => {
          this.#setHandler(type, value);
          onSet?.(type);
        },
      });
    }
  }

  /** The program's own functions and objects, in order. */
  callbacksOf(type: string): object[] {
    const handler = this.#handlers.get(type);
    return this.#listenersOf(type).map((listener) =>
      listener === handler?.listener ? handler.value : listener.callback,
    );
  }

  /** As dispatchEvent() does, with no microtask between listeners. Returns false if the event was cancelled. */
  dispatch(event: Event, report: Report = reportUncaught): boolean {
    Array.from(this.#invoke(event, report));
    return !event.defaultPrevented;
  }

  /** As the platform does: the microtasks that a listener queues run before the next listener, and before the end. */
  async fire(event: Event, afterMicrotasks: () => Promise<void>, report: Report = reportUncaught): Promise<void> {
    const calls = this.#invoke(event, report);
    while (!calls.next().done) await afterMicrotasks();
  }

  /** Pauses after each listener. https://dom.spec.whatwg.org/#concept-event-listener-inner-invoke */
  *#invoke(event: Event, report: Report): Generator<void> {
    const target = this.#target;
    let stopped: "no" | "after this phase" | "now" = "no";
    const show = (members: object): void => {
      for (const [key, value] of Object.entries(members))
        Object.defineProperty(event, key, { value, configurable: true });
    };
    show({
      target,
      currentTarget: target,
      eventPhase: Event.AT_TARGET,
      stopPropagation: () => void (stopped = stopped === "now" ? stopped : "after this phase"),
      stopImmediatePropagation: () => void (stopped = "now"),
    });
    const isStoppedNow = (): boolean => stopped === "now";
    for (const capture of [true, false]) {
      for (const listener of stopped === "no" ? this.#listenersOf(event.type) : []) {
        if (listener.removed || listener.capture !== capture || isStoppedNow()) continue;
        if (listener.once) this.#drop(event.type, listener);
        const { callback } = listener;
        try {
          if (typeof callback === "function") callback.call(target, event);
          else callback.handleEvent(event);
        } catch (error) {
          report(error);
        }
        yield;
      }
    }
    show({ currentTarget: null, eventPhase: Event.NONE });
  }

  #setHandler(type: string, value: unknown): void {
    const current = this.#handlers.get(type);
    if (Object(value) !== value) {
      this.#drop(type, current?.listener);
      this.#handlers.set(type, undefined);
    } else if (current) {
      current.value = Object(value);
    } else {
      const callback = (event: Event): void => callHandler(handler.value, this.#target, event);
      const handler: Handler = { value: Object(value), listener: { callback, capture: false, once: false } };
      this.#handlers.set(type, handler);
      this.#append(type, handler.listener);
    }
  }

  /** A stand-in element takes an `on…` property of any name, which then comes last. */
  #listenersOf(type: string): Listener[] {
    const added = this.#listeners.get(type) ?? [];
    const loose: unknown = this.#handlers.has(type) ? undefined : Reflect.get(this.#target, `on${type}`);
    return typeof loose === "function"
      ? [...added, { callback: loose as Callback, capture: false, once: false }]
      : added;
  }

  #find(type: string, callback: Callback, options?: boolean | EventListenerOptions): Listener | undefined {
    const capture = isCapturing(options);
    return this.#listeners.get(String(type))?.find((other) => other.callback === callback && other.capture === capture);
  }

  // Lists are replaced and never changed, so a dispatch under way keeps the one that it began with.
  #append(type: string, listener: Listener): void {
    this.#listeners.set(type, [...(this.#listeners.get(type) ?? []), listener]);
  }

  #drop(type: string, listener: Listener | undefined): void {
    if (!listener) return;
    listener.removed = true;
    this.#listeners.set(type, this.#listeners.get(type)?.filter((other) => other !== listener) ?? []);
  }
}

function isCapturing(options?: boolean | EventListenerOptions): boolean {
  return Boolean(typeof options === "object" ? options?.capture : options);
}

/** https://html.spec.whatwg.org/multipage/webappapis.html#the-event-handler-processing-algorithm */
function callHandler(handler: object, target: object, event: Event): void {
  if (typeof handler === "function" && handler.call(target, event) === false) event.preventDefault();
}
