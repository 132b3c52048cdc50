import { apiWords } from "../../trace/apis";
import type { SiteId } from "../../trace/types";
import { host } from "../host";
import type { Origin } from "../recording/origin";
import { refuse } from "../recording/refuse";
import { onAbort } from "../webidl/abort";
import { assert } from "../webidl/assert";
import { noop } from "../webidl/promises";
import type { RequestFields, RequestMessage } from "./build-request";
import { answerDataUrl } from "./data-url";
import { copyHeaders, deleteHeader, getHeader, setHeader, type HeaderList } from "./header-list";
import type { Network, WireRequest, WireResponse } from "./network";
import { networkError, receiveResponse, type Received } from "./receive";
import { bodylessResponse, type ResponseMessage } from "./response";
import { REDIRECT_STATUSES } from "./status";
import { Upload } from "./upload";
import { isHttp, isOwnOrigin, shortUrl, withoutFragment } from "./url";

const MAX_REDIRECTS = 20;
const BODY_HEADERS = ["content-encoding", "content-language", "content-location", "content-type"];

export interface ExchangeResult {
  resolve(response: ResponseMessage): void;
  /** An abort calls this even after `resolve`. */
  reject(reason: unknown): void;
}

/** One fetch, from the first request, through redirects and challenges, to the end of the response's body. */
export class Exchange {
  readonly #result: ExchangeResult;
  readonly #host = host();
  readonly #network: Network;
  readonly #origin: Origin;
  readonly #fields: RequestFields;
  readonly #headers: HeaderList;
  readonly #wire = new AbortController();
  #method: string;
  #url: string;
  #upload?: Upload;
  #redirects = 0;
  #challenged = false;
  /** Once a request has gone to another origin, no redirect makes its response the program's own again. */
  #tainted = false;
  #failBody?: Received["fail"];
  #stopListening = noop;

  /** `result` is told directly, since an abort must reject the program's promise with no microtask between. */
  constructor({ fields, headers, body }: RequestMessage, origin: Origin, result: ExchangeResult) {
    assert(this.#host.network, "a host that leaves fetching to the engine has a network");
    this.#network = this.#host.network;
    this.#origin = origin;
    this.#result = result;
    this.#fields = fields;
    this.#headers = copyHeaders(headers.list);
    this.#method = fields.method;
    this.#url = fields.url;
    if (body) this.#upload = new Upload(body, origin, (error) => this.abort(networkError(origin, error)));

    const { signal } = fields;
    if (signal?.aborted) {
      this.abort(signal.reason);
      return;
    }
    if (signal) {
      this.#stopListening = onAbort(signal, () => {
        this.#remark(`The signal aborts the fetch of ${shortUrl(this.#url)}.`);
        this.abort(signal.reason, this.#host.recorder.siteOfAbort(signal));
      });
    }
    this.#run().catch((error: unknown) => this.abort(error));
  }

  abort(reason: unknown, site: SiteId = 0): void {
    if (this.#wire.signal.aborted) return;
    this.#host.recorder.errorId(reason, this.#origin.site);
    this.#stopListening();
    this.#result.reject(reason);
    this.#wire.abort(reason);
    this.#upload?.abort(reason);
    this.#failBody?.(reason, site || this.#origin.site);
  }

  async #run(): Promise<void> {
    for (;;) {
      const request = this.#nextRequest();
      const response = await this.#send(request);
      if (this.#wire.signal.aborted) return response.body?.cancel(undefined);
      const outcome = this.#followUp(request, response);
      if (outcome === "final") return this.#result.resolve(this.#receive(response));
      if (outcome === "again") continue;
      response.body?.cancel(undefined);
      this.#upload?.dropCopy();
      this.#stopListening();
      return this.#result.resolve(
        bodylessResponse({ type: "opaqueredirect", status: 0, url: withoutFragment(this.#url) }),
      );
    }
  }

  #nextRequest(): WireRequest {
    const url = this.#url;
    if (!/^(https?|blob|data):/.test(url)) throw this.#failure(`${new URL(url).protocol} URLs cannot be fetched`);
    const { mode, redirect } = this.#fields;
    this.#tainted ||= isHttp(url) && !isOwnOrigin(url);
    if (this.#tainted && mode === "same-origin") {
      throw this.#failure('the mode is "same-origin", and the URL is of another origin');
    }
    if (this.#tainted && mode === "no-cors" && redirect !== "follow") {
      throw this.#failure('a "no-cors" request to another origin needs the redirect mode "follow"');
    }
    this.#remark(`${apiWords(this.#origin.api)} sends ${this.#method} ${shortUrl(url)}.`);
    return {
      method: this.#method,
      url,
      headers: copyHeaders(this.#headers),
      body: this.#upload?.send() ?? null,
      length: this.#upload ? this.#upload.length : 0,
      signal: this.#wire.signal,
    };
  }

  async #send(request: WireRequest): Promise<WireResponse> {
    try {
      if (!request.url.startsWith("data:")) return await this.#network.send(request);
      await new Promise<void>((resolve) => this.#host.schedule(resolve, 0));
      return answerDataUrl(request.url);
    } catch (error) {
      if (!this.#wire.signal.aborted) this.#remark(`The request for ${shortUrl(request.url)} gets no answer.`);
      throw networkError(this.#origin, error);
    }
  }

  /** Decides whether a response is the one to give, and otherwise makes ready for the next request. */
  #followUp(request: WireRequest, response: WireResponse): "final" | "again" | "manual" {
    const { status } = response;
    if (status === 401) return this.#answerChallenge(request, response) ? "again" : "final";
    if (!REDIRECT_STATUSES.includes(status)) return "final";
    if (this.#fields.redirect === "manual") return "manual";
    const location = getHeader(response.headers, "location");
    if (location === null && this.#fields.redirect === "follow") return "final";
    response.body?.cancel(undefined);
    if (location === null || this.#fields.redirect === "error") {
      throw this.#failure(`the server answers ${status}, and the redirect mode is "error"`);
    }
    this.#redirect(status, location);
    return "again";
  }

  #redirect(status: number, location: string): void {
    const target = URL.canParse(location, this.#url) ? new URL(location, this.#url) : undefined;
    if (!target || !isHttp(target.href)) throw this.#failure("the redirect does not lead to an HTTP URL");
    if (this.#redirects++ === MAX_REDIRECTS) throw this.#failure(`there were more than ${MAX_REDIRECTS} redirects`);
    const leavesOrigin = this.#tainted || !isOwnOrigin(target.href);
    if ((target.username || target.password) && this.#fields.mode === "cors" && leavesOrigin) {
      throw this.#failure("a redirect across origins leads to a URL with credentials");
    }
    if (status !== 303) this.#requireResendable(`redirects with ${status}`);

    const becomesGet =
      status === 303 ? !["GET", "HEAD"].includes(this.#method) : status < 303 && this.#method === "POST";
    const fate = !this.#upload ? "" : becomesGet ? ", so the body is dropped" : ", so the hidden copy is sent";
    this.#remark(`The server redirects to ${shortUrl(target.href)} with ${status}${fate}.`);
    if (becomesGet) {
      this.#method = "GET";
      this.#upload?.abort(undefined);
      this.#upload = undefined;
      for (const name of BODY_HEADERS) deleteHeader(this.#headers, name);
    }
    if (target.origin !== new URL(this.#url).origin) deleteHeader(this.#headers, "authorization");
    this.#url = target.href;
  }

  #answerChallenge(request: WireRequest, response: WireResponse): boolean {
    const { credentials } = this.#fields;
    if (credentials === "omit" || this.#tainted || !this.#network.answerChallenge) return false;
    if (this.#upload?.canResend === false) response.body?.cancel(undefined);
    this.#requireResendable("asks for credentials with 401");
    const authorization = this.#challenged ? undefined : this.#network.answerChallenge(request, response);
    if (authorization === undefined) return false;
    this.#challenged = true;
    response.body?.cancel(undefined);
    setHeader(this.#headers, "Authorization", authorization);
    this.#remark(
      `The server asks for credentials, so ${this.#upload ? "the hidden copy" : "the request"} is sent again.`,
    );
    return true;
  }

  #requireResendable(what: string): void {
    if (!this.#upload || this.#upload.canResend) return;
    const { api: operation, site } = this.#origin;
    const refusal = { reason: "cannot-resend", operation, node: this.#upload.reporter, site } as const;
    throw refuse(refusal, `the server ${what}, but a body that is a stream cannot be sent again.`);
  }

  #receive(response: WireResponse): ResponseMessage {
    this.#upload?.dropCopy();
    const request = {
      mode: this.#fields.mode,
      method: this.#method,
      url: this.#url,
      redirected: this.#redirects > 0,
      tainted: this.#tainted,
    };
    const { message, fail } = receiveResponse(response, request, this.#origin, () => this.#stopListening());
    this.#failBody = fail;
    return message;
  }

  #failure(why: string): TypeError {
    this.#remark(`The fetch fails: ${why}.`);
    return new TypeError(`${apiWords(this.#origin.api)}: ${why}.`);
  }

  #remark(text: string): void {
    this.#host.recorder.remark(text, this.#origin.site);
  }
}
