import { BodyOwner } from "../../engine/fetch/body-owner";
import { BodyReader } from "../../engine/fetch/body-reader";
import { GuardedHeaders } from "../../engine/fetch/guarded-headers";
import { requests } from "../../engine/fetch/request";
import { responses } from "../../engine/fetch/response";
import type { Origin } from "../../engine/recording/origin";
import { reportRefusal } from "../../engine/recording/refuse";
import { streamOfBytes } from "../../engine/streams/byte-source";
import { isObject, noop } from "../../engine/webidl/promises";
import type { Api } from "../../trace/apis";
import type { Caller } from "../observer";
import type { LiveObserver } from "./observer";

const REMEMBERED_SUSPECTS = 16;

/** A library's own Request or Response. */
interface Foreign {
  bodyUsed: unknown;
  method?: unknown;
  url?: unknown;
}

export interface BodyCall {
  message: Foreign;
  api: Api;
  place: number;
}

/**
 * Some libraries have a Request or Response of their own with no web stream behind it, as Hono's Node server and
 * node-fetch do. The program's calls on them are followed, and one that is refused is put in the trace afterwards.
 */
export class ForeignBodies {
  readonly #observer: LiveObserver;
  /** The latest call that found each body unused. */
  readonly #uses = new WeakMap<Foreign, BodyCall>();
  /** Calls that found the body used. The library may have kept a copy, so only an error makes one a mistake. */
  readonly #suspects: BodyCall[] = [];

  constructor(observer: LiveObserver) {
    this.#observer = observer;
  }

  get hasSuspects(): boolean {
    return this.#suspects.length > 0;
  }

  noteCall(receiver: unknown, api: Api, place: number): void {
    try {
      const message = this.#messageIn(receiver);
      if (!message) return;
      if (message.bodyUsed !== true) {
        if (api !== "clone") this.#uses.set(message, { message, api, place });
      } else if (this.#suspects.push({ message, api, place }) > REMEMBERED_SUSPECTS) this.#suspects.shift();
    } catch {
      // A getter that throws is for the program's own call to meet.
    }
  }

  /** The call that an error came from, if that was a call on a used body. */
  takeSuspect(error: Error, caller: Caller): BodyCall | undefined {
    if (!(error instanceof TypeError)) return undefined;
    const index = this.#suspects.findLastIndex(({ place }) => this.#observer.isAt(caller, place));
    return index === -1 ? undefined : this.#suspects.splice(index, 1)[0];
  }

  /** Records an empty body that stands for the library's, the call that used it, and the refusal. */
  refuse(call: BodyCall, error: unknown): void {
    const { method, url } = call.message;
    const originOf = ({ api, place }: BodyCall): Origin => ({ api, site: this.#observer.siteOfPlace(place) });
    const use = this.#uses.get(call.message);
    const origin: Origin = { api: "library", site: 0 };
    const stream = streamOfBytes(new Uint8Array(), { stream: "body", source: "library" }, origin);
    const isRequest = typeof method === "string";
    const summary = { ...(isRequest && { method }), url: typeof url === "string" ? url : "" };
    const standIn = { fields: {}, headers: new GuardedHeaders("immutable"), body: { stream, length: 0 } };
    const { reporter } = new BodyOwner(isRequest ? "request" : "response", origin, summary, standIn);
    new BodyReader(stream, use ? originOf(use) : origin).readAll(noop, noop);
    const { api, site } = originOf(call);
    reportRefusal({ reason: "used", operation: api, node: reporter, stream: stream.reporter, site }, error);
  }

  /** The receiver itself or, for a wrapper such as Hono's `c.req`, what it wraps. */
  #messageIn(receiver: unknown): Foreign | undefined {
    const isPlain = (value: unknown): value is object => isObject(value) && !this.#observer.isProxy(value);
    const isMessage = (value: unknown): value is Foreign => isPlain(value) && "bodyUsed" in value;
    if (!isPlain(receiver) || Array.isArray(receiver) || ArrayBuffer.isView(receiver)) return undefined;
    const ownValue = (key: string): unknown => Object.getOwnPropertyDescriptor(receiver, key)?.value;
    const message = isMessage(receiver) ? receiver : Object.keys(receiver).map(ownValue).find(isMessage);
    return requests.find(message) || responses.find(message) ? undefined : message;
  }
}
