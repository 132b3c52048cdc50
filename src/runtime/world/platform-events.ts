import type { Clock } from "./clock";
import { Listeners } from "./events";

const TRUSTED = new WeakSet<object>();

/** Marks an event as one that the platform fires, and not the program. */
export function trusted<T extends Event>(event: T): T {
  TRUSTED.add(event);
  return event;
}

/**
 * An Event in all but its making. The platform's own will never say that it is trusted, and its subclasses, such as
 * MessageEvent, refuse our ports.
 */
class OwnEvent {
  readonly #type: string;
  readonly #init: EventInit;
  readonly #timeStamp = performance.now();
  #cancelled = false;

  constructor(type: string, init: EventInit = {}) {
    if (arguments.length === 0) throw new TypeError("An event needs a type.");
    this.#type = String(type);
    this.#init = { ...init };
  }

  get type(): string {
    return this.#type;
  }

  get bubbles(): boolean {
    return Boolean(this.#init.bubbles);
  }

  get cancelable(): boolean {
    return Boolean(this.#init.cancelable);
  }

  get timeStamp(): number {
    return this.#timeStamp;
  }

  get isTrusted(): boolean {
    return TRUSTED.has(this);
  }

  get defaultPrevented(): boolean {
    return this.#cancelled;
  }

  preventDefault(): void {
    if (this.cancelable) this.#cancelled = true;
  }
}

// The rest of Event. While an event is dispatched, Listeners gives it its own of most of these.
const AT_REST = { target: null, currentTarget: null, srcElement: null, eventPhase: 0, composed: false };
const DOING_NOTHING = { stopPropagation() {}, stopImmediatePropagation() {}, composedPath: () => [] };
Object.defineProperties(OwnEvent.prototype, Object.getOwnPropertyDescriptors({ ...AT_REST, ...DOING_NOTHING }));
Object.setPrototypeOf(OwnEvent.prototype, Event.prototype);
Object.defineProperty(OwnEvent, "name", { value: "Event" });

export const PlatformEvent = OwnEvent as unknown as typeof Event;

interface MessageInit extends EventInit {
  data?: unknown;
  origin?: string;
  lastEventId?: string;
  source?: unknown;
  ports?: Iterable<object>;
}

/** https://html.spec.whatwg.org/multipage/comms.html#the-messageevent-interface */
export class MessageEvent extends PlatformEvent {
  readonly data: unknown;
  readonly origin: string;
  readonly lastEventId: string;
  readonly source: unknown;
  readonly ports: readonly object[];

  constructor(type: string, init: MessageInit = {}) {
    super(type, init);
    this.data = "data" in init ? init.data : null;
    this.origin = init.origin ?? "";
    this.lastEventId = init.lastEventId ?? "";
    this.source = init.source ?? null;
    this.ports = Object.freeze([...(init.ports ?? [])]);
  }
}

const LISTENERS = new WeakMap<object, Listeners>();

/** An EventTarget on the virtual clock, such as a port or a socket. */
export class PlatformTarget {
  addEventListener(...args: Parameters<Listeners["add"]>): void {
    listenersOf(this).add(...args);
  }

  removeEventListener(...args: Parameters<Listeners["remove"]>): void {
    listenersOf(this).remove(...args);
  }

  dispatchEvent(event: Event): boolean {
    return listenersOf(this).dispatch(event);
  }
}
Object.setPrototypeOf(PlatformTarget.prototype, EventTarget.prototype);

export function listenersOf(target: PlatformTarget): Listeners {
  const listeners = LISTENERS.get(target) ?? new Listeners(target);
  LISTENERS.set(target, listeners);
  return listeners;
}

/** Fires a trusted event in the task that is running. */
export function fire(listeners: Listeners, event: Event, clock: Clock): Promise<void> {
  return listeners.fire(trusted(event), () => clock.afterMicrotasks());
}
