import { getHeader, sortAndCombine } from "../../engine/fetch/header-list";
import type { Network, WireRequest, WireResponse } from "../../engine/fetch/network";
import type { Conditions } from "../conditions";
import type { ObjectUrls } from "../world/blobs";
import type { Clock } from "../world/clock";
import { Connection } from "./connection";
import { contentFor, type Upload } from "./content";
import { Download } from "./download";
import { rangeOf } from "./range";
import { joinChunks, statusTextOf, USUAL_DELAY, type Reply } from "./reply";
import { readScript, replyFrom, type ReplyScript } from "./routes";
import { readPattern, type Matcher } from "./script-checks";

/** What a route's function is told. */
export interface RouteRequest {
  method: string;
  url: string;
  headers: Record<string, string>;
  body: string;
  /** 1 for the first request to reach the route, and so on. */
  count: number;
}

interface Route {
  matches: Matcher;
  answer: ReplyScript | ((request: RouteRequest) => unknown);
  count: number;
}

const MOST_FETCHED = 100;
/** A chat API is asked to stream by a short JSON body. */
const LONGEST_PROMPT = 100_000;
const CHALLENGE: ReplyScript = { status: 401, headers: { "www-authenticate": 'Basic realm="Streamscope"' } };
/** "user:password" */
const CREDENTIALS = "Basic dXNlcjpwYXNzd29yZA==";

/** A server for every URL, on the virtual clock. */
export class SimulatedNetwork implements Network {
  readonly connection: Connection;
  /** Answers a request for a server that the program itself has started, and no other. */
  ownServer?: (request: WireRequest) => Promise<WireResponse> | undefined;
  /** The first URLs that were asked for by GET. */
  readonly fetched = new Set<string>();
  readonly #clock: Clock;
  readonly #conditions: Conditions;
  readonly #objectUrls: ObjectUrls;
  readonly #routes: Route[] = [];
  /** The challenges that the simulated person has a password for. */
  readonly #answerable = new WeakSet<WireResponse>();

  constructor(clock: Clock, objectUrls: ObjectUrls, conditions: Conditions) {
    this.connection = new Connection(clock);
    this.#conditions = conditions;
    this.#clock = clock;
    this.#objectUrls = objectUrls;
  }

  /** A later route comes before an earlier one. Throws a TypeError that says what is wrong with either argument. */
  route(pattern: unknown, reply: unknown): void {
    const matches = readPattern("sim.route()", pattern);
    const answer = typeof reply === "function" ? (request: RouteRequest): unknown => reply(request) : readScript(reply);
    this.#routes.unshift({ matches, answer, count: 0 });
  }

  async send(request: WireRequest): Promise<WireResponse> {
    if (request.url.startsWith("blob:")) return this.#sendBlob(request);
    const ownAnswer = this.ownServer?.(request);
    if (ownAnswer) return ownAnswer;
    if (this.connection.offline) await this.connection.wait(1, request.signal);
    const route = this.#routes.find(({ matches }) => matches(request.method, request.url));
    if (request.method === "GET" && this.fetched.size < MOST_FETCHED) this.fetched.add(request.url);
    const keep = typeof route?.answer === "function" || (request.length ?? Infinity) <= LONGEST_PROMPT;
    const upload = await this.#receive(request, keep);
    const script: ReplyScript = route ? await this.#ask(route, request, upload.text) : {};
    const challenged = script.auth && getHeader(request.headers, "authorization") === null;
    const usual = (): ReturnType<typeof contentFor> => contentFor(request, upload);
    const whole = replyFrom(challenged ? { ...CHALLENGE, latency: script.latency } : script, usual);
    const asked = request.method === "GET" ? rangeOf(whole, getHeader(request.headers, "range")) : whole;
    const reply = this.#conditions.reply?.(asked, request) ?? asked;
    await this.connection.wait(reply.latency, request.signal);
    const response = respond(reply, this.connection);
    if (challenged) this.#answerable.add(response);
    return response;
  }

  answerChallenge(_: WireRequest, response: WireResponse): string | undefined {
    return this.#answerable.has(response) ? CREDENTIALS : undefined;
  }

  /** Takes the request's body a chunk at a time, and keeps it only if someone will look. */
  async #receive({ body, length, signal }: WireRequest, keep: boolean): Promise<Upload> {
    const kept: Uint8Array[] = [];
    let size = 0;
    const delay = (body && length === null ? this.#conditions.uploadDelay?.(USUAL_DELAY) : undefined) ?? USUAL_DELAY;
    for (let chunk = await body?.read(); chunk; chunk = await body?.read()) {
      size += chunk.length;
      if (keep) kept.push(chunk);
      try {
        await this.connection.wait(delay, signal);
      } catch (reason) {
        body?.cancel(reason);
        throw reason;
      }
    }
    return { size, text: new TextDecoder().decode(joinChunks(kept)) };
  }

  async #ask(route: Route, { method, url, headers }: WireRequest, body: string): Promise<ReplyScript> {
    const count = ++route.count;
    if (typeof route.answer !== "function") return route.answer;
    try {
      const request = { method, url, headers: Object.fromEntries(sortAndCombine(headers)), body, count };
      return readScript((await route.answer(request)) ?? {});
    } catch (error) {
      // fetch() would report this as a network failure, and hide the fault in the route.
      reportError(error);
      throw error;
    }
  }

  /** "Scheme fetch", for blob: URLs. https://fetch.spec.whatwg.org/#scheme-fetch */
  async #sendBlob({ method, url, headers }: WireRequest): Promise<WireResponse> {
    if (method !== "GET") throw new TypeError("An object URL can only be fetched with GET.");
    const blob = this.#objectUrls.get(url.replace(/#.*/, ""));
    if (!blob) throw new TypeError("The object URL has been revoked, or never existed.");
    const script = { body: await blob.arrayBuffer(), headers: { "content-type": blob.type }, delay: 0 };
    const range = getHeader(headers, "range");
    const reply = rangeOf(replyFrom(script), range);
    if (range !== null && reply.status !== 206) throw new TypeError(`The Blob has no range "${range}".`);
    // A Blob is at hand even when the network is offline.
    return respond(reply, new Connection(this.#clock));
  }
}

function respond(reply: Reply, connection: Connection): WireResponse {
  return {
    status: reply.status,
    statusText: statusTextOf(reply),
    headers: reply.headers,
    body: new Download(reply, connection),
    expectedChunks: reply.chunks.length,
  };
}
