import { createParser } from "eventsource-parser";
import { BASE_URL } from "../world/location";
import { fire, listenersOf, MessageEvent, PlatformEvent, PlatformTarget } from "../world/platform-events";
import { defineStates, parseUrl, type SocketKit } from "./kit";

const STATES = { CONNECTING: 0, OPEN: 1, CLOSED: 2 };
const { CONNECTING, OPEN, CLOSED } = STATES;

/** Chromium's wait before it connects again, until the server names another. */
const USUAL_RETRY = 3_000;
/** A browser tries for ever, but a run has to end. */
const MOST_CONNECTIONS = 10;

/**
 * EventSource. It reads through the program's own fetch(), so that sim.route() scripts it and its body is drawn.
 * https://html.spec.whatwg.org/multipage/server-sent-events.html#the-eventsource-interface
 */
export function defineEventSource(kit: SocketKit): object {
  // Taken now, since a program may put its own in their place.
  const { fetch, TextDecoder } = globalThis;

  class EventSource extends PlatformTarget {
    readonly url: string;
    readonly withCredentials: boolean;
    readonly #closed = new AbortController();
    #state = CONNECTING;
    #retry = USUAL_RETRY;
    #lastEventId = "";
    #hangUp?: () => void;

    constructor(url: unknown, init: EventSourceInit = {}) {
      super();
      if (arguments.length === 0) throw new TypeError("new EventSource() needs a URL.");
      this.url = parseUrl(url, BASE_URL, "EventSource").href;
      this.withCredentials = Boolean(init?.withCredentials);
      listenersOf(this).defineHandlers(["open", "message", "error"]);
      void this.#run(kit.callSite());
    }

    get readyState(): number {
      return this.#state;
    }

    close(): void {
      this.#state = CLOSED;
      this.#closed.abort();
      this.#hangUp?.();
    }

    /** https://html.spec.whatwg.org/multipage/server-sent-events.html#reestablish-the-connection */
    async #run(returnToCall: () => void): Promise<void> {
      const { signal } = this.#closed;
      for (let count = 1; !signal.aborted; count++) {
        // Only a network error is thrown here, and that too leads to a new connection.
        const mayRetry = await this.#connect(returnToCall).catch(() => true);
        if (signal.aborted) return;
        this.#state = mayRetry ? CONNECTING : CLOSED;
        await this.#emit(new PlatformEvent("error"));
        if (this.#state === CLOSED) return;
        if (count === MOST_CONNECTIONS) {
          return kit.inform(
            `An EventSource has connected ${count} times. A browser would go on until close() is called.`,
          );
        }
        await kit.clock.sleep(this.#retry, signal).catch(() => {});
      }
    }

    /** Resolves once the response is over, with false if it was not an event stream. */
    async #connect(returnToCall: () => void): Promise<boolean> {
      const headers = { accept: "text/event-stream", ...(this.#lastEventId && { "last-event-id": this.#lastEventId }) };
      returnToCall();
      const request = new AbortController();
      this.#hangUp = () => request.abort();
      const response = await fetch(this.url, { headers, cache: "no-store", signal: request.signal });
      returnToCall();
      const body = kit.readEvents(response);
      this.#hangUp = () => body.cancel(undefined);
      if (response.status !== 200 || !/^text\/event-stream\s*(;|$)/i.test(response.headers.get("content-type") ?? "")) {
        this.#hangUp();
        return false;
      }
      const events: Event[] = [];
      const { origin } = new URL(response.url);
      const decoder = new TextDecoder();
      const parser = createParser({
        onRetry: (retry) => (this.#retry = retry),
        onEvent: ({ event, data, id }) => {
          const lastEventId = (this.#lastEventId = id ?? this.#lastEventId);
          events.push(new MessageEvent(event || "message", { data, origin, lastEventId }));
        },
      });
      this.#state = OPEN;
      await this.#emit(new PlatformEvent("open"));
      for (let bytes = await body.next(); bytes; bytes = await body.next()) {
        parser.feed(decoder.decode(bytes, { stream: true }));
        for (const event of events.splice(0)) await this.#emitUnlessClosed(event);
      }
      return true;
    }

    async #emitUnlessClosed(event: Event): Promise<void> {
      if (this.#state !== CLOSED) await this.#emit(event);
    }

    #emit(event: Event): Promise<void> {
      return fire(listenersOf(this), event, kit.clock);
    }
  }

  defineStates(EventSource, STATES);
  return { EventSource };
}
