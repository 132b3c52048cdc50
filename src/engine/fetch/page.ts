import { apiWords } from "../../trace/apis";
import { FinishKind } from "../../trace/events";
import type { SiteId } from "../../trace/types";
import { createNode, type Origin } from "../recording/origin";
import type { NodeReporter } from "../recording/node-reporter";
import { refuse } from "../recording/refuse";
import { bodyToConsume } from "../rules/auto-clone";
import { Arguments } from "../webidl/convert";
import { BodyReader } from "./body-reader";
import { buildRequest, type RequestFields } from "./build-request";
import { requestInternals, requests, type Request } from "./request";
import { convertRequestInit } from "./request-init";
import { responses, type ResponseFields } from "./response";
import { isOwnOrigin } from "./url";

const API = "respondWith";
/** A real page asks for these, and for most foreign URLs, with "no-cors". This one does not, so that their bodies can be drawn. */
const ACCEPTING_OPAQUE = ["image", "video", "audio", "style", "script"];

/** The page that a service worker answers. */
export class Page {
  readonly #reporter: NodeReporter;
  #asked?: RequestFields;

  constructor(label: string = "page") {
    this.#reporter = createNode("page", label, { api: "visit", site: 0 });
  }

  /** The request of a fetch event. */
  request(url: string, init: RequestInit & { navigate?: boolean; destination?: string } = {}): Request {
    const origin: Origin = { api: "fetchEvent", site: 0 };
    const message = buildRequest(url, convertRequestInit(init, new Arguments(origin.api)), origin);
    const navigation =
      init.navigate && ({ mode: "navigate", destination: "document", credentials: "include" } as const);
    const fields = { ...message.fields, destination: init.destination ?? "", ...navigation };
    this.#asked = fields;
    return requests.wrap(
      requestInternals({ fields, headers: message.headers.copy("immutable"), body: message.body }, origin),
    );
  }

  /** What respondWith() does once its promise has fulfilled. The page awaits `pace` after each chunk. */
  async read(
    response: unknown,
    site: SiteId,
    pace: (bytes: number) => Promise<void>,
  ): Promise<{ status: number; bytes: number }> {
    const page = this.#reporter;
    page.site = site;
    try {
      const result = await this.#read(response, site, pace);
      page.finish(FinishKind.Done);
      return result;
    } catch (error) {
      page.finish(FinishKind.Failed, error);
      throw error;
    }
  }

  async #read(response: unknown, site: SiteId, pace: (bytes: number) => Promise<void>): ReturnType<Page["read"]> {
    const bodyOwner = responses.find(response);
    if (!bodyOwner) {
      const refusal = { reason: "argument", operation: API, node: this.#reporter, site } as const;
      throw refuse(
        refusal,
        `it takes a Response or a promise of one, but got ${response === null ? "null" : typeof response}.`,
      );
    }
    if (bodyOwner.fields.type === "error") throw new TypeError(`${apiWords(API)}: the page gets a network error.`);
    const mismatch = this.#asked && mismatchOf(this.#asked, bodyOwner.fields);
    if (mismatch) throw refuse({ reason: "argument", operation: API, node: this.#reporter, site }, mismatch);
    const origin: Origin = { api: API, site };
    const body = bodyToConsume(bodyOwner, origin);
    let bytes = 0;
    if (body) {
      const reader = new BodyReader(body.stream, origin).forwardTo(this.#reporter);
      for (let chunk = await reader.next(); chunk; chunk = await reader.next()) {
        bytes += chunk.length;
        await pace(chunk.length);
      }
    }
    return { status: bodyOwner.fields.status, bytes };
  }
}

/** Why HTTP fetch would turn a service worker's response into a network error, if it would. */
function mismatchOf({ url, mode, redirect, destination }: RequestFields, response: ResponseFields): string | undefined {
  const acceptsOpaque = mode === "no-cors" || ACCEPTING_OPAQUE.includes(destination) || !isOwnOrigin(url);
  if (response.type === "opaque" && !acceptsOpaque) {
    return 'an opaque response can only answer a request whose mode is "no-cors".';
  }
  if (response.type === "cors" && mode === "same-origin") {
    return 'a response from another origin cannot answer a request whose mode is "same-origin".';
  }
  if (response.type === "opaqueredirect" && redirect !== "manual" && mode !== "navigate") {
    return 'an opaque redirect can only answer a request whose redirect mode is "manual".';
  }
  if (response.redirected && redirect !== "follow") {
    return 'a response that was redirected can only answer a request whose redirect mode is "follow".';
  }
  return undefined;
}
