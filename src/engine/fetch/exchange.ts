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
import { copyHeaders, setHeader } from "./header-list";
import type { Network, WireRequest, WireResponse } from "./network";
import { networkError, receiveResponse, type Received } from "./receive";
import { followRedirect, redirectOf, type Redirect, type RedirectedRequest } from "./redirect";
import { headersToSend } from "./request-headers";
import { bodylessResponse, type ResponseMessage } from "./response";
import { REDIRECT_STATUSES } from "./status";
import { Upload } from "./upload";
import { isHttp, isOwnOrigin, shortUrl, withoutFragment } from "./url";

export interface ExchangeResult {
  resolve(response: ResponseMessage): void;
  /** An abort calls this even after `resolve`. */
  reject(reason: unknown): void;
}

/**
 * One fetch, from the first request, through redirects and challenges, to the end of the response's body.
 * https://fetch.spec.whatwg.org/#concept-fetch
 */
export class Exchange {
  readonly #result: ExchangeResult;
  readonly #host = host();
  readonly #network: Network;
  readonly #origin: Origin;
  readonly #fields: RequestFields;
  readonly #request: RedirectedRequest;
  readonly #wire = new AbortController();
  #upload?: Upload;
  #onNewConnection = false;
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
    const { method, url, mode } = fields;
    this.#request = { method, url, mode, headers: copyHeaders(headers.list), redirects: 0 };
    if (body) this.#upload = new Upload(body, origin, (error) => this.#onUploadError(error));

    const { signal } = fields;
    if (signal?.aborted) {
      this.#host.recorder.fetchTooLate(signal.reason, origin.site);
      this.abort(signal.reason);
      return;
    }
    if (signal) {
      this.#stopListening = onAbort(signal, () => {
        this.#remark(`The signal aborts the fetch of ${shortUrl(this.#request.url)}.`);
        this.abort(signal.reason, this.#host.recorder.siteOfAbort(signal));
      });
    }
    this.#run().catch((error: unknown) => {
      if (!this.#wire.signal.aborted) this.#host.recorder.fetchFailed(error, origin.site);
      this.abort(error);
    });
  }

  /** "Abort the fetch() call". https://fetch.spec.whatwg.org/#abort-fetch */
  abort(reason: unknown, site: SiteId = 0): void {
    if (this.#wire.signal.aborted) return;
    this.#host.recorder.errorId(reason, this.#origin.site);
    this.#stopListening();
    this.#result.reject(reason);
    this.#wire.abort(reason);
    this.#upload?.abort(reason);
    this.#failBody?.(reason, site || this.#origin.site);
  }

  /** "processBodyError" in HTTP-network fetch. https://fetch.spec.whatwg.org/#http-network-fetch */
  #onUploadError(error: unknown): void {
    const isAbort = error instanceof DOMException && error.name === "AbortError";
    this.abort(isAbort ? error : networkError(this.#origin, error));
  }

  /** "HTTP fetch". https://fetch.spec.whatwg.org/#http-fetch */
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
      const url = withoutFragment(this.#request.url);
      const hiddenRedirect = redirectOf(response.status, response.headers);
      return this.#result.resolve(bodylessResponse({ type: "opaqueredirect", status: 0, url, hiddenRedirect }));
    }
  }

  /** The checks of "main fetch". https://fetch.spec.whatwg.org/#main-fetch */
  #nextRequest(): WireRequest {
    const { method, url } = this.#request;
    if (!/^(https?|blob|data):/.test(url)) throw this.#failure(`${new URL(url).protocol} URLs cannot be fetched`);
    const { mode, redirect } = this.#fields;
    this.#tainted ||= isHttp(url) && !isOwnOrigin(url);
    if (this.#tainted && mode === "same-origin") {
      throw this.#failure('the mode is "same-origin", and the URL is of another origin');
    }
    if (this.#tainted && mode === "no-cors" && redirect !== "follow") {
      throw this.#failure('a "no-cors" request to another origin needs the redirect mode "follow"');
    }
    this.#remark(`${apiWords(this.#origin.api)} sends ${method} ${shortUrl(url)}.`);
    return {
      method,
      url,
      headers: headersToSend({ ...this.#fields, ...this.#request, length: this.#upload?.length }),
      body: this.#upload?.send() ?? null,
      length: this.#upload ? this.#upload.length : 0,
      signal: this.#wire.signal,
      site: this.#origin.site,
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

  /**
   * Decides whether a response is the one to give, and otherwise makes ready for the next request. These are the last
   * steps of "HTTP-network-or-cache fetch" and of "HTTP fetch".
   * https://fetch.spec.whatwg.org/#http-network-or-cache-fetch
   */
  #followUp(request: WireRequest, response: WireResponse): "final" | "again" | "manual" {
    const { status } = response;
    if (status === 401) return this.#answerChallenge(request, response) ? "again" : "final";
    if (status === 421) return this.#tryNewConnection(response) ? "again" : "final";
    if (status === 407) {
      response.body?.cancel(undefined);
      throw this.#failure("a proxy asks for credentials with 407, and there is nobody to give them");
    }
    if (!REDIRECT_STATUSES.includes(status)) return "final";
    if (this.#fields.redirect === "manual") return "manual";
    const redirect = redirectOf(status, response.headers);
    if (redirect.locations.length === 0 && this.#fields.redirect === "follow") return "final";
    response.body?.cancel(undefined);
    if (this.#fields.redirect === "error") {
      throw this.#failure(`the server answers ${status}, and the redirect mode is "error"`);
    }
    this.#redirect(redirect);
    return "again";
  }

  #redirect(redirect: Redirect): void {
    const { status } = redirect;
    const { keepsBody } = followRedirect(this.#request, redirect, (why) => {
      throw this.#failure(why);
    });
    if (status !== 303) this.#requireResendable(`redirects with ${status}`);
    const fate = !this.#upload ? "" : keepsBody ? ", so the hidden copy is sent" : ", so the body is dropped";
    this.#remark(`The server redirects to ${shortUrl(this.#request.url)} with ${status}${fate}.`);
    this.#onNewConnection = false;
    if (keepsBody) return;
    this.#upload?.abort(undefined);
    this.#upload = undefined;
  }

  #tryNewConnection(response: WireResponse): boolean {
    if (this.#onNewConnection || this.#upload?.canResend === false) return false;
    this.#onNewConnection = true;
    response.body?.cancel(undefined);
    this.#remark("The server answers 421, so the request is sent once more on a new connection.");
    return true;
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
    setHeader(this.#request.headers, "Authorization", authorization);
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
    const request = { ...this.#request, redirected: this.#request.redirects > 0, tainted: this.#tainted };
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
