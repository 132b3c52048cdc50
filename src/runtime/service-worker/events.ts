interface Lifetime {
  dispatching: boolean;
  pending: Set<Promise<unknown>>;
  response?: Promise<unknown>;
}

const lifetimes = new WeakMap<object, Lifetime>();

function lifetimeOf(event: object): Lifetime {
  const lifetime = lifetimes.get(event) ?? { dispatching: false, pending: new Set() };
  lifetimes.set(event, lifetime);
  return lifetime;
}

export class ExtendableEvent extends Event {
  waitUntil(work: unknown): void {
    const { dispatching, pending } = lifetimeOf(this);
    if (!dispatching && pending.size === 0) {
      throw new DOMException(
        "waitUntil() came after the event ended. Call it before the first await.",
        "InvalidStateError",
      );
    }
    // A rejection is left unhandled, as a browser would report it too.
    extend(this, Promise.resolve(work), (reason) => {
      throw reason;
    });
  }
}

export class FetchEvent extends ExtendableEvent {
  readonly request: Request;
  readonly clientId = "page";
  readonly resultingClientId = "";
  readonly preloadResponse = Promise.resolve(undefined);

  constructor(type: string, init: EventInit & { request: Request }) {
    super(type, init);
    if (!init?.request) throw new TypeError("new FetchEvent() needs a request.");
    this.request = init.request;
  }

  respondWith(response: unknown): void {
    const lifetime = lifetimeOf(this);
    if (lifetime.response) throw new DOMException("respondWith() has already been called.", "InvalidStateError");
    if (!lifetime.dispatching) {
      throw new DOMException(
        "respondWith() came after the handler returned. Call it before the first await, and give it a promise.",
        "InvalidStateError",
      );
    }
    lifetime.response = Promise.resolve(response);
    extend(this, lifetime.response, () => {});
    this.stopImmediatePropagation();
  }
}

function extend(event: ExtendableEvent, work: Promise<unknown>, onRejected: (reason: unknown) => void): void {
  const { pending } = lifetimeOf(event);
  // The standard lets go a microtask later, so that what follows the work can still extend the event.
  const release = (): void => queueMicrotask(() => pending.delete(settled));
  const settled: Promise<unknown> = work.then(release, release);
  pending.add(settled);
  work.catch(onRejected);
}

/** Lets listeners extend the event until `endDispatch`. */
export function beginDispatch(event: ExtendableEvent): void {
  lifetimeOf(event).dispatching = true;
}

export function endDispatch(event: ExtendableEvent): void {
  lifetimeOf(event).dispatching = false;
}

/** What respondWith() was given, if it was called. */
export function responseOf(event: FetchEvent): Promise<unknown> | undefined {
  return lifetimeOf(event).response;
}

export async function lifetimeEnd(event: ExtendableEvent): Promise<void> {
  const { pending } = lifetimeOf(event);
  while (pending.size > 0) await Promise.all(pending);
}
