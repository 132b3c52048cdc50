import type { Answer } from "../../engine/fetch/page";
import { Deferred, markHandled } from "../../engine/webidl/promises";
import type { Visits } from "../visits";
import { Lifetime } from "../visits/lifetime";
import { PATIENT_READING } from "../visits/reading";
import type { Delivery, Handling, Responder, Visitor } from "../visits/visitor";
import type { Listeners } from "../world/events";
import { BASE_URL } from "../world/location";
import type { Patches } from "../../engine/patches";
import { trusted } from "../world/platform-events";
import { beginDispatch, ExtendableEvent, FetchEvent, InstallEvent, type Dispatch } from "./events";

/** Treats the program as a service worker, if it listens like one. */
export class ServiceWorker implements Responder {
  readonly role = "page";
  readonly #visits: Visits;
  readonly #events: Listeners;
  #started?: Promise<boolean>;
  #isActive = false;

  constructor(visits: Visits) {
    this.#visits = visits;
    this.#events = visits.world.events;
  }

  install(scope: object, patches: Patches): void {
    const done = async (): Promise<void> => {};
    patches.setAll(scope, {
      ExtendableEvent,
      InstallEvent,
      FetchEvent,
      skipWaiting: done,
      clients: {
        claim: done,
        get: async (id: unknown) => ({ id, postMessage() {} }),
        openWindow: done,
        matchAll: async () => [],
      },
      registration: {
        scope: BASE_URL,
        navigationPreload: { enable: done, disable: done, setHeaderValue: done },
        sync: { register: done },
        showNotification: done,
        update: done,
      },
      dispatchEvent: (event: Event): boolean =>
        event instanceof ExtendableEvent ? this.#dispatchForProgram(event) : this.#events.dispatch(event),
    });
  }

  enterHandler(): void {
    this.#enterListener("fetch");
  }

  /** Installs and activates the worker, once. Resolves with false if it failed to install. */
  start(): Promise<boolean> {
    return (this.#started ??= this.#installAndActivate());
  }

  /**
   * "Handle Fetch", and "Create Fetch Event and Dispatch".
   * https://w3c.github.io/ServiceWorker/#create-fetch-event-and-dispatch-algorithm
   */
  async handle(delivery: Delivery): Promise<Handling> {
    if (!this.#isActive || this.#events.callbacksOf("fetch").length === 0) return { ended: Promise.resolve() };
    const { request } = delivery;
    const handled = new Deferred<void>();
    markHandled(handled.promise);
    const settleHandled = (isHandled: boolean): void =>
      isHandled
        ? handled.resolve()
        : handled.reject(new DOMException("The page gets a network error.", "NetworkError"));
    const client = request.mode === "navigate" ? { resultingClientId: "page" } : { clientId: "page" };
    const event = new FetchEvent("fetch", { request, cancelable: true, handled: handled.promise, ...client });

    let answer: Promise<Answer> | undefined;
    const lifetime = await this.#fire(
      event,
      (response) => (answer = this.#answer(response, delivery, settleHandled)),
      delivery.visitor,
    );
    if (!answer) settleHandled(!event.defaultPrevented);
    if (!answer && event.defaultPrevented) {
      const why = "the fetch event was cancelled, and nothing called respondWith()";
      answer = Promise.reject(new TypeError(`The page gets a network error: ${why}.`));
    }
    return { answer, ended: lifetime.ended };
  }

  /**
   * "Install", and then "Activate". A listener that throws fails neither, and only installing can fail at all.
   * https://w3c.github.io/ServiceWorker/#installation-algorithm
   * https://w3c.github.io/ServiceWorker/#activation-algorithm
   */
  async #installAndActivate(): Promise<boolean> {
    const { recorder } = this.#visits;
    if ((await this.#fireInTask(new InstallEvent("install")))?.failed) {
      this.#enterListener("install");
      recorder.remark("The install has failed, so the service worker is never activated and gets no requests.");
      return false;
    }
    await this.#fireInTask(new ExtendableEvent("activate"));
    return (this.#isActive = true);
  }

  #enterListener(type: string): void {
    this.#visits.enter(this.#events.callbacksOf(type)[0]);
  }

  /** Resolves once the event is over. */
  async #fireInTask(event: ExtendableEvent): Promise<Lifetime | undefined> {
    const { clock, recorder } = this.#visits;
    if (this.#events.callbacksOf(event.type).length === 0) return undefined;
    await clock.sleep(0);
    this.#enterListener(event.type);
    recorder.remark(`The service worker gets its ${event.type} event.`);
    const lifetime = await this.#fire(event);
    await lifetime.ended;
    return lifetime;
  }

  /** Resolves once the listeners have run. */
  async #fire(event: ExtendableEvent, respondWith?: Dispatch["respondWith"], visitor?: Visitor): Promise<Lifetime> {
    const lifetime = this.#begin(trusted(event), respondWith, visitor);
    await this.#events.fire(event, () => this.#visits.clock.afterMicrotasks());
    lifetime.endDispatch();
    return lifetime;
  }

  #begin(event: ExtendableEvent, respondWith?: Dispatch["respondWith"], visitor?: Visitor): Lifetime {
    const { recorder } = this.#visits;
    const lifetime = new Lifetime(recorder.dispatched(recorder.here(), visitor?.reporter));
    this.#visits.serving = true;
    beginDispatch(event, {
      lifetime,
      waitUntil: (work) => this.#visits.waitUntil(lifetime, work, event.type),
      respondWith(response) {
        lifetime.extend(response);
        respondWith?.(response);
      },
    });
    return lifetime;
  }

  /** The steps of respondWith() that wait for its promise. */
  #answer(promise: Promise<unknown>, delivery: Delivery, settleHandled: (isHandled: boolean) => void): Promise<Answer> {
    const visits = this.#visits;
    const site = visits.recorder.here();
    const answer = promise.then(
      (response) => {
        settleHandled(response instanceof visits.Response && !response.bodyUsed && !response.body?.locked);
        return delivery.take(response, site);
      },
      (reason: unknown) => {
        settleHandled(false);
        if (delivery.isAbandoned()) throw reason;
        visits.noteRejection("response-rejected", "fetch", reason, site, delivery.visitor);
        // A program that makes its own visits is told of the failure, and can deal with it.
        if (!visits.ledByProgram && !visits.world.network.connection.offline) reportError(reason);
        throw visits.networkError("The page gets a network error, because respondWith()'s promise rejected", reason);
      },
    );
    markHandled(answer);
    return answer;
  }

  /** A browser refuses waitUntil() and respondWith() on an event that a script made. Here they work, for trying out a handler. */
  #dispatchForProgram(event: ExtendableEvent): boolean {
    const visits = this.#visits;
    if (event instanceof FetchEvent) visits.ledByProgram = true;
    const lifetime: Lifetime = this.#begin(event, (response) => {
      const { request } = event as FetchEvent;
      const { url, method, mode, redirect } = request;
      const site = visits.recorder.here();
      const visit = visits.begin(this, { url, init: { method, mode, redirect } });
      visit.adopt(request, ({ take }) => ({
        answer: response.then((given) => take(given, site)),
        ended: lifetime.ended,
      }));
      void visits.watch(visit, PATIENT_READING);
    });
    const proceeds = this.#events.dispatch(event);
    void visits.clock.afterMicrotasks().then(() => lifetime.endDispatch());
    return proceeds;
  }
}
