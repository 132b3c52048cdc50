import { apiWords, type Api } from "../../trace/apis";
import type { FinishKind } from "../../trace/events";
import type { SiteId } from "../../trace/types";
import { createNode, type Origin } from "../recording/origin";
import type { NodeReporter } from "../recording/node-reporter";
import { refuse } from "../recording/refuse";
import { bodyToConsume } from "../rules/auto-clone";
import { streamOfSource, type ByteSource } from "../streams/byte-source";
import { Arguments } from "../webidl/convert";
import { BodyReader } from "./body-reader";
import { buildRequest, type RequestFields } from "./build-request";
import { GuardedHeaders } from "./guarded-headers";
import type { HeaderList } from "./header-list";
import { redirectOf, type Redirect } from "./redirect";
import { requestInternals, requests, type Request } from "./request";
import { headersToSend } from "./request-headers";
import { convertRequestInit } from "./request-init";
import { responses, type ResponseFields } from "./response";
import { REDIRECT_STATUSES } from "./status";
import { isOwnOrigin } from "./url";

/** A page visits a service worker, and a client visits a server. */
export type Role = "page" | "client";

const APIS: Record<Role, Record<"visit" | "request" | "response", Api>> = {
  page: { visit: "visit", request: "fetchEvent", response: "respondWith" },
  client: { visit: "clientRequest", request: "clientRequest", response: "serverResponse" },
};

/** A real page asks for these, and for most foreign URLs, with "no-cors". This one does not, so that their bodies can be drawn. */
const ACCEPTING_OPAQUE = ["image", "video", "audio", "style", "script"];

/** What a page asks for. */
export interface PageRequest extends Pick<RequestFields, "url" | "method" | "mode" | "redirect" | "destination"> {
  headers: HeaderList;
  /** Its other options, as for fetch(). */
  init: RequestInit;
}

/** A request's body that comes a chunk at a time. */
export interface ArrivingBody {
  source: ByteSource;
  length: number | null;
  expectedChunks?: number;
}

/** A response that a page has taken. */
export interface Answer {
  status: number;
  headers: HeaderList;
  body?: Pick<BodyReader, "next" | "cancel">;
  redirect?: Redirect;
}

/** The page that a service worker answers, or the client that a server does. */
export class Page {
  readonly reporter: NodeReporter;
  readonly #role: Role;

  constructor(role: Role, label: string = role) {
    this.#role = role;
    this.reporter = createNode("page", label, { api: APIS[role].visit, site: 0 });
  }

  /** The Request that a handler is given. `arriving` takes the place of any body in the options. */
  request(asked: PageRequest, arriving?: ArrivingBody): Request {
    const origin: Origin = { api: APIS[this.#role].request, site: 0 };
    const { url, method, mode, redirect, destination } = asked;
    const given = { ...asked.init, method, headers: asked.headers, ...(arriving && { body: null, duplex: "half" }) };
    const init = convertRequestInit(given, new Arguments(origin.api));
    if (arriving) {
      const { source, length, expectedChunks } = arriving;
      const labels = { stream: "body", source: this.#role };
      init.body = {
        streamed: false,
        extract: () => ({ stream: streamOfSource(source, labels, origin, { expectedChunks }), length }),
      };
    }
    const { body, ...built } = buildRequest(url, init, origin);
    const fields = { ...built.fields, mode, redirect, destination };
    // A server sees what was sent, with the headers that no script may set. A worker comes before those are added.
    const list =
      this.#role === "client"
        ? headersToSend({ ...fields, headers: asked.headers, length: body?.length })
        : built.headers.list;
    return requests.wrap(requestInternals({ fields, headers: new GuardedHeaders("immutable", list), body }, origin));
  }

  /**
   * Locks the body of a handler's response, as respondWith() does once its promise has fulfilled. Throws the TypeError
   * that the page gets if the response is a network error to it.
   * https://w3c.github.io/ServiceWorker/#fetch-event-respondwith
   */
  take(response: unknown, asked: PageRequest, site: SiteId): Answer {
    const origin: Origin = { api: APIS[this.#role].response, site };
    const refusal = { operation: origin.api, site };
    this.reporter.site = site;
    const bodyOwner = responses.find(response);
    if (!bodyOwner) {
      const got = response === null ? "null" : typeof response;
      throw refuse(
        { ...refusal, reason: "not-a-response", node: this.reporter },
        `it takes a Response or a promise of one, but got ${got}.`,
      );
    }
    const { fields, headers } = bodyOwner;
    if (fields.type === "error")
      throw new TypeError(`${apiWords(origin.api)}: the ${this.#role} gets a network error.`);
    const mismatch = this.#role === "page" && mismatchOf(asked, fields);
    if (mismatch) throw refuse({ ...refusal, reason: mismatch.reason, node: bodyOwner.reporter }, mismatch.why);
    const body = bodyToConsume(bodyOwner, origin);
    const { status, hiddenRedirect } = fields;
    return {
      status,
      headers: headers.list,
      body: body ? new BodyReader(body.stream, origin).forwardTo(this.reporter) : undefined,
      redirect: REDIRECT_STATUSES.includes(status) ? redirectOf(status, headers.list) : hiddenRedirect,
    };
  }

  finish(kind: FinishKind, error?: unknown): void {
    this.reporter.finish(kind, error);
  }
}

interface Mismatch {
  reason: "response-type" | "response-redirected";
  why: string;
}

/**
 * Why "HTTP fetch" turns a service worker's response into a network error, if it does.
 * https://fetch.spec.whatwg.org/#http-fetch
 */
function mismatchOf({ url, mode, redirect, destination }: PageRequest, response: ResponseFields): Mismatch | undefined {
  const acceptsOpaque = mode === "no-cors" || ACCEPTING_OPAQUE.includes(destination) || !isOwnOrigin(url);
  if (response.type === "opaque" && !acceptsOpaque) {
    return { reason: "response-type", why: 'an opaque response can only answer a request whose mode is "no-cors".' };
  }
  if (response.type === "cors" && mode === "same-origin") {
    return {
      reason: "response-type",
      why: 'a response from another origin cannot answer a request whose mode is "same-origin".',
    };
  }
  if (response.type === "opaqueredirect" && redirect !== "manual") {
    return {
      reason: "response-type",
      why: 'an opaque redirect can only answer a request whose redirect mode is "manual".',
    };
  }
  if (response.redirected && redirect !== "follow") {
    const request = mode === "navigate" ? "a navigation" : "this request";
    const why = `a response that came through a redirect cannot answer ${request}, whose redirect mode is "${redirect}".`;
    return { reason: "response-redirected", why };
  }
  return undefined;
}
