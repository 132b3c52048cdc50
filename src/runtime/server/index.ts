import type { WireRequest, WireResponse } from "../../engine/fetch/network";
import type { Answer } from "../../engine/fetch/page";
import { statusTextOf } from "../network/reply";
import type { Visits } from "../visits";
import { Lifetime } from "../visits/lifetime";
import { BRIEF_READING } from "../visits/reading";
import type { Delivery, Handling, Responder } from "../visits/visitor";
import type { Patches } from "../../engine/patches";
import { guessRequests } from "./guesses";
import { exportedHandlers, matchPath, type Handler } from "./handlers";
import { serverGlobals, type Listening } from "./serve";

export interface ServerProgram {
  source: string;
  exports: ReadonlyMap<string, () => unknown>;
  /** Whether a function of the program's has been called. */
  hasRun(callback: unknown): boolean;
}

/** How long a program that is still at work gets to call its own handlers. */
const WAIT_FOR_PROGRAM = 1_000;
const LOOPBACK = ["localhost", "127.0.0.1", "0.0.0.0", "[::1]"];

/** Treats the program as a server, if it has handlers like one. */
export class Server implements Responder, Listening {
  readonly role = "client";
  /** What `export default { fetch }` is given as its second argument. */
  readonly env = {};
  readonly #visits: Visits;
  readonly #program: ServerProgram;
  readonly #listening = new Set<{ handlers: Handler[]; port: number }>();
  #served?: Promise<void>;

  constructor(visits: Visits, program: ServerProgram) {
    this.#visits = visits;
    this.#program = program;
  }

  install(scope: object, patches: Patches): void {
    patches.setAll(scope, serverGlobals(this.#program.source, this));
    this.#visits.world.network.ownServer = (request) =>
      this.#isListeningAt(request.url) ? this.#send(request) : undefined;
  }

  get handlers(): Handler[] {
    return [
      ...[...this.#listening].flatMap(({ handlers }) => handlers),
      ...exportedHandlers(this.#program.exports, this.env),
    ];
  }

  listen(handlers: Handler[], port: number): () => void {
    const listener = { handlers, port: Number(port) };
    this.#listening.add(listener);
    return () => void this.#listening.delete(listener);
  }

  /** A client tries each handler, unless the program has called one itself. */
  served(): Promise<void> {
    return (this.#served ??= this.#visitHandlers());
  }

  enterHandler({ method, url }: { method: string; url: string }): void {
    this.#visits.enter(this.#handlerFor(method, url)?.callback);
  }

  async handle(delivery: Delivery): Promise<Handling> {
    const { recorder } = this.#visits;
    const { mayBeStopped } = this.#handlerFor(delivery.request.method, delivery.request.url) ?? {};
    const lifetime = new Lifetime(
      mayBeStopped ? recorder.dispatched(recorder.here(), delivery.visitor.reporter) : undefined,
    );
    this.#visits.serving = true;
    return { answer: this.#answer(delivery, lifetime).finally(() => lifetime.endDispatch()), ended: lifetime.ended };
  }

  async #answer({ request, visitor, take, isAbandoned }: Delivery, lifetime: Lifetime): Promise<Answer> {
    const visits = this.#visits;
    const site = visits.recorder.here();
    const answerItself = (status: number, why: string): Answer => {
      visits.recorder.remark(`${why}, so the server answers ${status}.`, site, visitor.reporter);
      return { status, headers: [] };
    };
    const { pathname } = new URL(request.url);
    const handler = this.#handlerFor(request.method, request.url);
    if (!handler) {
      const knowsPath = this.handlers.some(({ path }) => matchPath(path, pathname));
      return answerItself(knowsPath ? 405 : 404, `No handler takes ${request.method} ${pathname}`);
    }
    const params = matchPath(handler.path, pathname) ?? {};
    // What follows a client's leaving is cancelled, and a rejection that comes of that is no fault.
    const waitUntil = (work: unknown): void => visits.waitUntil(lifetime, work, "fetch", isAbandoned);
    try {
      return take(await handler.call(request, { waitUntil, params }), site);
    } catch (error) {
      if (!isAbandoned()) reportError(error);
      return answerItself(500, "The handler has failed");
    }
  }

  #handlerFor(method: string, url: string): Handler | undefined {
    const fitting = this.handlers.filter(({ path }) => matchPath(path, new URL(url).pathname));
    const taking = (wanted: string): Handler | undefined => fitting.find((one) => (one.method ?? wanted) === wanted);
    return taking(method) ?? (method === "HEAD" ? taking("GET") : undefined);
  }

  async #visitHandlers(): Promise<void> {
    const visits = this.#visits;
    const { source, hasRun } = this.#program;
    if (this.handlers.length === 0) return;
    await visits.clock.quiet(WAIT_FOR_PROGRAM);
    if (this.handlers.some(({ callback }) => hasRun(callback))) return;
    for (const wish of guessRequests(this.handlers, source)) {
      if (!visits.ledByProgram) await visits.watch(visits.begin(this, wish), BRIEF_READING);
    }
  }

  #isListeningAt(url: string): boolean {
    const { hostname, port } = new URL(url);
    return LOOPBACK.includes(hostname) && [...this.#listening].some((listener) => listener.port === Number(port || 80));
  }

  /** The program fetches from a server that it has started. */
  async #send({ url, method, headers, body, length, signal }: WireRequest): Promise<WireResponse> {
    this.#visits.ledByProgram = true;
    const arriving = body ? { source: body, length } : undefined;
    const visit = this.#visits.begin(this, { url, init: { method, headers } }, undefined, arriving);
    const { status, headers: answered, body: source } = await visit.relay(signal);
    return { status, statusText: statusTextOf({ status }), headers: answered, body: source };
  }
}
