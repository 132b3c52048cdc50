import { hasNoBody } from "../../engine/fetch/empty-body";
import { getHeader } from "../../engine/fetch/header-list";
import type { WireResponse } from "../../engine/fetch/network";
import type { Answer, ArrivingBody, PageRequest, Role } from "../../engine/fetch/page";
import { followRedirect } from "../../engine/fetch/redirect";
import { isOwnOrigin, shortUrl } from "../../engine/fetch/url";
import { onAbort } from "../../engine/webidl/abort";
import type { Bytes } from "../../engine/webidl/buffers";
import { markHandled } from "../../engine/webidl/promises";
import { FinishKind } from "../../trace/events";
import { formatCount } from "../../trace/format";
import type { Visits } from ".";
import { readBody, type Reading } from "./reading";
import { arrivingBodyOf, isStream } from "./request-body";
import type { Delivery, Handling, Responder, Visitor } from "./visitor";

export interface VisitResult {
  status: number;
  bytes: number;
  /** Present if the visitor left before the body's end. */
  left?: true;
}

interface Offer extends Handling {
  request: Request;
}

/**
 * One fetch by a page or a client, from its request, through the program's handlers and any redirects, to the end of
 * the body. For a page this is "HTTP fetch" with a service worker.
 * https://fetch.spec.whatwg.org/#http-fetch
 */
export class Visit {
  readonly #visits: Visits;
  readonly #responder: Responder;
  readonly #visitor: Visitor;
  readonly #asked: PageRequest & { redirects: number };
  readonly #arriving?: ArrivingBody;
  /** Behind `request.signal`. */
  readonly #requestAbort = new AbortController();
  readonly #lifetimes: Promise<void>[] = [];
  #firstOffer?: Promise<Offer>;
  #answer?: Answer;
  #abandoned = false;

  constructor(visits: Visits, responder: Responder, visitor: Visitor, asked: PageRequest, arriving?: ArrivingBody) {
    this.#visits = visits;
    this.#responder = responder;
    this.#visitor = visitor;
    this.#asked = { ...asked, redirects: 0 };
    this.#arriving = arriving;
  }

  get role(): Role {
    return this.#responder.role;
  }

  get url(): string {
    return this.#asked.url;
  }

  /** Puts the request to the program, and tells whether it answers. If not, nothing is sent until complete(). */
  async isAnswered(): Promise<boolean> {
    return (await (this.#firstOffer ??= this.#offer())).answer !== undefined;
  }

  /** For a request that the program has made, and put to its handlers, by itself. */
  adopt(request: Request, handle: (delivery: Delivery) => Handling): void {
    this.#firstOffer = Promise.resolve(this.#note(request, handle(this.#deliveryOf(request))));
  }

  /** Resolves once the response has been read. It rejects with a TypeError, or with the reason of an abort. */
  async complete(usual: Reading): Promise<VisitResult> {
    const reading = this.#visits.world.conditions.reading?.(usual, this.#asked) ?? usual;
    try {
      const result = await this.#unlessAborted(() => this.#response().then((answer) => this.#read(answer, reading)));
      this.#visitor.finish(result.left ? FinishKind.Cancelled : FinishKind.Done);
      return result;
    } catch (error) {
      this.#visitor.finish(this.#abandoned ? FinishKind.Cancelled : FinishKind.Failed, error);
      throw error;
    }
  }

  /** Fulfils once the events of this visit are over. */
  async ended(): Promise<void> {
    await Promise.all(this.#lifetimes);
  }

  /** Passes the response on to a fetch() of the program's own, which sets the pace, and leaves by aborting or cancelling. */
  async relay(signal: AbortSignal): Promise<Pick<WireResponse, "status" | "headers" | "body">> {
    let finished = false;
    const finish = (kind: FinishKind, error?: unknown): void => {
      if (!finished) this.#visitor.finish(kind, error);
      finished = true;
    };
    const cancel = (reason: unknown): void => {
      if (!finished) this.#leave(reason);
      finish(FinishKind.Cancelled, reason);
    };
    signal.addEventListener("abort", () => cancel(signal.reason));
    const { status, headers, body } = await this.#response();
    if (!body) finish(FinishKind.Done);
    const read = async (): Promise<Bytes | null> => {
      try {
        const bytes = (await body?.next()) ?? null;
        if (!bytes) finish(FinishKind.Done);
        return bytes;
      } catch (error) {
        finish(FinishKind.Failed, error);
        throw error;
      }
    };
    return { status, headers, body: body ? { read, cancel } : null };
  }

  /** The response at the end of any redirects, with its body unread. */
  async #response(): Promise<Answer> {
    for (let offer = await (this.#firstOffer ??= this.#offer()); ; offer = await this.#offer()) {
      const answer = await (offer.answer ?? this.#askNetwork(offer.request));
      const final = this.#abandoned ? answer : this.#finalAnswer(answer);
      if (final?.body && !this.#abandoned && !hasNoBody(this.#asked.method, final.status))
        return (this.#answer = final);
      answer.body?.cancel(undefined);
      if (final) return { ...final, body: undefined };
    }
  }

  /** Stops waiting and reading, as when a tab is closed or a connection is dropped. */
  #leave(reason?: unknown): void {
    if (this.#abandoned) return;
    this.#abandoned = true;
    // A server's request lasts as long as its connection. A worker's is over once it has been answered.
    if (this.#responder.role === "client" || !this.#answer) this.#requestAbort.abort(reason);
    this.#answer?.body?.cancel(undefined);
  }

  #unlessAborted<T>(work: () => Promise<T>): Promise<T> {
    const { signal } = this.#asked.init;
    if (!signal) return work();
    signal.throwIfAborted();
    return new Promise((resolve, reject) => {
      const stopListening = onAbort(signal, () => {
        const { recorder } = this.#visits;
        const text = `The signal aborts the ${this.#responder.role}'s request for ${shortUrl(this.#asked.url)}.`;
        recorder.remark(text, recorder.siteOfAbort(signal), this.#visitor.reporter);
        reject(signal.reason);
        this.#leave(signal.reason);
      });
      void work().then(resolve, reject).finally(stopListening);
    });
  }

  async #offer(): Promise<Offer> {
    const { world } = this.#visits;
    const [asked, responder, visitor] = [this.#asked, this.#responder, this.#visitor];
    const arriving = this.#arriving ?? (await arrivingBodyOf(asked, responder.role, world));
    await world.clock.sleep(0);
    responder.enterHandler(asked);
    const init = { ...asked.init, signal: this.#requestAbort.signal };
    const request = visitor.request({ ...asked, init }, arriving) as Request;
    // A worker has no say in a navigation that a redirect has taken to another site.
    if (asked.mode === "navigate" && asked.redirects > 0 && !isOwnOrigin(asked.url)) {
      return { request, ended: Promise.resolve() };
    }
    return this.#note(request, await responder.handle(this.#deliveryOf(request)));
  }

  #deliveryOf(request: Request): Delivery {
    return {
      request,
      visitor: this.#visitor,
      take: (response, site) => this.#visitor.take(response, this.#asked, site),
      isAbandoned: () => this.#abandoned,
    };
  }

  #note(request: Request, handling: Handling): Offer {
    if (handling.answer) markHandled(handling.answer);
    this.#lifetimes.push(handling.ended);
    return { ...handling, request };
  }

  async #askNetwork(request: Request): Promise<Answer> {
    const { recorder, fetch } = this.#visits;
    const { body } = this.#asked.init;
    this.#responder.enterHandler(this.#asked);
    recorder.remark("No handler calls respondWith(), so the request goes to the network.");
    const site = recorder.here();
    // The worker had a copy of the body, unless it is a stream, of which there is only one.
    const isCopied = body && !isStream(body);
    const response = await (isCopied ? fetch(request, { body, referrer: request.referrer }) : fetch(request));
    return this.#visitor.take(response, this.#asked, site);
  }

  /** Nothing if the answer is a redirect to follow, in which case the request has been made ready for that. */
  #finalAnswer(answer: Answer): Answer | undefined {
    const asked = this.#asked;
    const { redirect } = answer;
    const refuse = (why: string): never => {
      answer.body?.cancel(undefined);
      throw new TypeError(`The page gets a network error: ${why}.`);
    };
    if (!redirect || this.#responder.role === "client") return answer;
    if (asked.redirect === "error") refuse(`the answer is ${redirect.status}, and the redirect mode is "error"`);
    if (asked.redirect === "manual" && asked.mode !== "navigate") return { status: 0, headers: [] };
    if (redirect.locations.length === 0) return answer;
    if (redirect.status !== 303 && isStream(asked.init.body)) {
      refuse("a body that is a stream cannot be sent again after a redirect");
    }
    if (!followRedirect(asked, redirect, refuse).keepsBody) asked.init = { ...asked.init, body: null };
    this.#remark(`The page follows the ${redirect.status} redirect to ${shortUrl(asked.url)}.`);
    return undefined;
  }

  async #read({ status, headers, body }: Answer, reading: Reading): Promise<VisitResult> {
    if (!body) return { status, bytes: 0 };
    const { role } = this.#responder;
    const isEventStream = getHeader(headers, "content-type")?.startsWith("text/event-stream") ?? false;
    const endless = getHeader(headers, "content-length") === null ? reading.endless : undefined;
    const { chunks, bytes, left } = await readBody(body, { ...reading, endless }, this.#visits, isEventStream).catch(
      (cause: unknown) => {
        throw this.#visits.networkError(`The ${role} gets a network error, because the body failed`, cause);
      },
    );
    if (!left) return { status, bytes };
    this.#remark(`The ${role} leaves after ${formatCount(chunks, "chunk", "chunks")}.`);
    this.#leave();
    return { status, bytes, left };
  }

  #remark(text: string): void {
    const { reporter } = this.#visitor;
    this.#visits.recorder.remark(text, reporter.site, reporter);
  }
}
