import type { SiteId } from "../../trace/types";
import type { World } from "../world";
import { BASE_URL } from "../world/location";
import type { Patches } from "../world/patches";
import { countCacheUse, type CacheUse } from "./cache-use";
import { beginDispatch, endDispatch, ExtendableEvent, FetchEvent, lifetimeEnd, responseOf } from "./events";
import { Itinerary } from "./itinerary";
import { destinationOf, type Visit } from "./visits";

export interface VisitResult {
  status: number;
  bytes: number;
}

/** The page that a service worker serves. The engine's Page is one. */
export interface Visitor {
  request(url: string, init?: RequestInit & { navigate?: boolean; destination?: string }): { readonly url: string };
  read(response: unknown, site: SiteId, pace: (bytes: number) => Promise<void>): Promise<VisitResult>;
}

export interface WorkerHost {
  openPage(label: string): Visitor;
  /** The call that the program is making just now. */
  here(): SiteId;
  /** Makes the calls that follow belong to a listener, or to no line at all. */
  enter(listener: unknown): void;
  remark(text: string): void;
}

/** Long enough for a cache.put() that nothing waits on. */
const PAUSE_BETWEEN_VISITS = 1_000;

/** Treats the program as a service worker, if it listens like one. */
export class ServiceWorker {
  /** In bytes a second. */
  pageSpeed = Infinity;
  readonly #world: World;
  readonly #host: WorkerHost;
  readonly #respondSites = new WeakMap<object, SiteId>();
  /** The platform's or the engine's, whatever the program puts in its place later. */
  readonly #fetch = fetch;
  #cacheUse: CacheUse = { lookups: 0, misses: 0, writes: 0 };
  #activation?: Promise<void>;
  #visits = 0;
  #programVisits = false;

  constructor(world: World, host: WorkerHost) {
    this.#world = world;
    this.#host = host;
  }

  install(scope: object, patches: Patches): void {
    const done = async (): Promise<void> => {};
    this.#cacheUse = countCacheUse(scope, patches, () => this.#visits === 1 && !this.#programVisits);
    const { respondWith } = FetchEvent.prototype;
    const noteSite = (event: object): unknown => this.#respondSites.set(event, this.#host.here());
    patches.set(FetchEvent.prototype, "respondWith", function (this: FetchEvent, response: unknown): void {
      respondWith.call(this, response);
      noteSite(this);
    });
    patches.setAll(scope, {
      ExtendableEvent,
      FetchEvent,
      skipWaiting: done,
      clients: { claim: done, get: done, openWindow: done, matchAll: async () => [] },
      registration: {
        scope: BASE_URL,
        navigationPreload: { enable: done, disable: done, setHeaderValue: done },
        sync: { register: done },
        showNotification: done,
        update: done,
      },
      dispatchEvent: (event: Event): boolean => {
        if (!(event instanceof FetchEvent)) return this.#world.events.dispatch(event);
        this.#programVisits = true;
        void this.#deliver(event, this.#openPage());
        return !event.defaultPrevented;
      },
    });
  }

  /** Resolves once the page has read the response, and rejects if it got a network error. */
  async visit({ url, init }: Visit): Promise<VisitResult> {
    this.#programVisits = true;
    await this.#activate();
    const page = this.#openPage();
    const event = this.#eventFor(page, { url, init });
    return (await this.#deliver(event, page)) ?? this.#passOn(event, page);
  }

  /** What a browser does once the worker's script has run: install, activate, and serve a page twice. */
  async start(source: string): Promise<void> {
    await this.#activate();
    const handlers = this.#world.events.listenersOf("fetch").map(String).join("\n");
    if (handlers === "" || this.#programVisits) return;
    const { clock, network } = this.#world;
    // Precaching that nothing waits on still belongs before the first visit.
    if (source.includes(".addAll(")) await clock.sleep(PAUSE_BETWEEN_VISITS);
    if (this.#programVisits) return;
    const itinerary = new Itinerary(handlers, source, this.#cacheUse.writes > 0 ? [...network.fetched] : []);
    Object.assign(this.#cacheUse, { lookups: 0, misses: 0, writes: 0 });
    const first = await this.#visitFirstHandled(itinerary.first());
    await clock.sleep(PAUSE_BETWEEN_VISITS);
    if (this.#programVisits) return;
    const { visits, offline } = itinerary.second(first.visit, this.#cacheUse);
    if (offline && first.handled && !network.offline) {
      this.#remark("The network goes offline for the second visit, so that the worker turns to its cache.");
      network.offline = true;
    }
    await this.#visitFirstHandled(first.handled ? visits : [first.visit]);
  }

  async #visitFirstHandled(guesses: Visit[]): Promise<{ visit: Visit; handled: boolean }> {
    const page = this.#openPage();
    for (const visit of guesses) {
      const event = this.#eventFor(page, visit);
      try {
        const result = await this.#deliver(event, page);
        if (!result && visit !== guesses.at(-1)) continue;
        if (!result) await this.#passOn(event, page);
      } catch (error) {
        // If the handler's own promise rejected, that is the program's uncaught error, unless the network is to blame.
        if (!this.#world.network.offline) await responseOf(event);
        this.#world.print("error", `The page could not load ${event.request.url}: ${String(error)}`);
      }
      await lifetimeEnd(event);
      return { visit, handled: responseOf(event) !== undefined };
    }
    return { visit: guesses[0], handled: false };
  }

  #remark(text: string, type: string = "fetch"): void {
    this.#enterListener(type);
    this.#host.remark(text);
  }

  #enterListener(type: string = "fetch"): void {
    this.#host.enter(this.#world.events.listenersOf(type)[0]);
  }

  #activate(): Promise<void> {
    return (this.#activation ??= (async () => {
      for (const type of ["install", "activate"]) {
        if (this.#world.events.listenersOf(type).length === 0) continue;
        await this.#world.clock.sleep(0);
        this.#remark(`The service worker gets its ${type} event.`, type);
        const event = new ExtendableEvent(type);
        await this.#dispatch(event);
        await lifetimeEnd(event);
      }
    })());
  }

  #openPage(): Visitor {
    this.#enterListener();
    return this.#host.openPage(++this.#visits === 1 ? "page" : `page, visit ${this.#visits}`);
  }

  #eventFor(page: Visitor, { url, init }: Visit): FetchEvent {
    const destination = init?.body ? "" : destinationOf(url);
    const navigate = destination === "document";
    const headers = init?.headers ?? { accept: navigate ? "text/html" : destination === "image" ? "image/*" : "*/*" };
    this.#enterListener();
    const request = page.request(url, { ...init, headers, navigate, destination }) as Request;
    return new FetchEvent("fetch", { request, cancelable: true });
  }

  /** Resolves with nothing if no listener called respondWith(). */
  async #deliver(event: FetchEvent, page: Visitor): Promise<VisitResult | undefined> {
    await this.#dispatch(event);
    const response = responseOf(event);
    return response && this.#read(page, await response, this.#respondSites.get(event) ?? 0);
  }

  async #passOn({ request }: FetchEvent, page: Visitor): Promise<VisitResult> {
    this.#remark("No handler calls respondWith(), so the request goes to the network.");
    const site = this.#host.here();
    return this.#read(page, await this.#fetch.call(undefined, request), site);
  }

  #read(page: Visitor, response: unknown, site: SiteId): Promise<VisitResult> {
    return page.read(response, site, async (bytes) => {
      if (this.pageSpeed !== Infinity) await this.#world.clock.sleep((bytes / this.pageSpeed) * 1000);
    });
  }

  /** In a browser, microtasks that a listener queues run before its dispatch is over. */
  async #dispatch(event: ExtendableEvent): Promise<void> {
    // Queued first, so that it comes before any task that a listener waits for.
    const over = this.#world.clock.sleep(0);
    beginDispatch(event);
    try {
      this.#world.events.dispatch(event);
    } catch (error) {
      reportError(error);
    }
    await over;
    endDispatch(event);
  }
}
