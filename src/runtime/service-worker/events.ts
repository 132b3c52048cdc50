import type { Lifetime } from "../visits/lifetime";
import { PlatformEvent } from "../world/platform-events";

/** The worker's side of an event that is being, or has been, dispatched. */
export interface Dispatch {
  lifetime: Lifetime;
  waitUntil(work: unknown): void;
  respondWith?(response: Promise<unknown>): void;
}

const dispatches = new WeakMap<object, Dispatch>();
const responded = new WeakSet<object>();

export function beginDispatch(event: ExtendableEvent, dispatch: Dispatch): void {
  dispatches.set(event, dispatch);
}

const invalidState = (message: string): DOMException => new DOMException(message, "InvalidStateError");

export class ExtendableEvent extends PlatformEvent {
  /** https://w3c.github.io/ServiceWorker/#wait-until-method */
  waitUntil(work: unknown): void {
    if (arguments.length === 0) throw new TypeError("waitUntil() needs a promise to wait for.");
    const dispatch = dispatches.get(this);
    if (!dispatch?.lifetime.isActive) {
      throw invalidState("waitUntil() came after the event ended. Call it before the first await.");
    }
    dispatch.waitUntil(work);
  }
}

export class InstallEvent extends ExtendableEvent {
  /** Static routes are accepted, and every request still reaches the fetch handler. */
  async addRoutes(): Promise<void> {}
}

interface FetchEventInit extends EventInit {
  request: Request;
  clientId?: string;
  resultingClientId?: string;
  preloadResponse?: Promise<unknown>;
  handled?: Promise<void>;
}

export class FetchEvent extends ExtendableEvent {
  readonly request: Request;
  readonly clientId: string;
  readonly resultingClientId: string;
  readonly preloadResponse: Promise<unknown>;
  readonly handled: Promise<void>;

  constructor(type: string, init: FetchEventInit) {
    super(type, init);
    if (!init?.request) throw new TypeError("new FetchEvent() needs a request.");
    this.request = init.request;
    this.clientId = init.clientId ?? "";
    this.resultingClientId = init.resultingClientId ?? "";
    this.preloadResponse = init.preloadResponse ?? Promise.resolve(undefined);
    this.handled = init.handled ?? new Promise(() => {});
  }

  /** https://w3c.github.io/ServiceWorker/#fetch-event-respondwith */
  respondWith(response: unknown): void {
    if (arguments.length === 0) throw new TypeError("respondWith() needs a Response, or a promise of one.");
    const dispatch = dispatches.get(this);
    if (responded.has(this)) throw invalidState("respondWith() has already been called.");
    if (!dispatch?.lifetime.isDispatching) {
      throw invalidState(
        "respondWith() came after the handler returned. Call it before the first await, and give it a promise.",
      );
    }
    responded.add(this);
    this.stopImmediatePropagation();
    dispatch.respondWith?.(Promise.resolve(response));
  }
}
