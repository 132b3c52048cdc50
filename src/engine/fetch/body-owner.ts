import type { Api } from "../../trace/apis";
import { redactHeaders } from "../../trace/credentials";
import type { HttpDetail } from "../../trace/details";
import { EventType } from "../../trace/events";
import type { Fact } from "../../trace/facts";
import type { SiteId } from "../../trace/types";
import { createNode, type Origin } from "../recording/origin";
import type { NodeReporter } from "../recording/node-reporter";
import { refuse } from "../recording/refuse";
import { markIfBodyless } from "../rules/null-body";
import { tee } from "../streams/create-tee";
import type { Readable } from "../streams/readable";
import type { GuardedHeaders } from "./guarded-headers";
import { getHeader } from "./header-list";

const FACTS_OF_HEADERS = new Map<string, Fact>([
  ["content-length", "length-read"],
  ["content-encoding", "encoding-read"],
]);

export interface Body {
  stream: Readable;
  /** Null if the body was given as a stream: the standard's null source. */
  length: number | null;
}

type Summary = Omit<HttpDetail, "type" | "headers">;

/** What is behind a Request or a Response: headers, a body, and the fields of its kind. */
export class BodyOwner<Fields = unknown> {
  readonly reporter: NodeReporter;
  readonly fields: Fields;
  readonly headers: GuardedHeaders;
  body: Body | null = null;
  /** Only a what-if rule sets this. */
  markedUsed = false;
  facade?: object;

  constructor(kind: "request" | "response", origin: Origin, summary: Summary, message: Message<Fields>) {
    const reporter = (this.reporter = createNode(kind, kind === "request" ? "Request" : "Response", origin));
    this.fields = message.fields;
    this.headers = message.headers;
    this.#setBody(message.body, origin.site);
    this.#describe(summary, origin.site);
    this.headers.onChange = () => this.#describe(summary, reporter.recorder.here());
    if (origin.api === "fetch" && getHeader(this.headers.list, "content-encoding"))
      this.headers.onRead = (name) => this.#noteRead(name);
  }

  get bodyUsed(): boolean {
    return this.markedUsed || (this.body?.stream.disturbed ?? false);
  }

  requireUsable(operation: Api, site?: SiteId): void {
    if (this.markedUsed)
      throw refuse({ reason: "used", operation, node: this.reporter, site }, "the body is already used.");
    if (this.body) requireUsableStream(this.body.stream, operation, this.reporter, site);
  }

  /** The body, for a call that is about to use it up. */
  takeBody({ api, site }: Origin): Body | null {
    this.requireUsable(api, site);
    markIfBodyless(this, site);
    return this.body;
  }

  /** The standard's "clone a body": this frame moves to one branch of a tee, and the other is returned. */
  cloneBody(origin: Origin): Body | null {
    this.requireUsable(origin.api, origin.site);
    if (!this.body) return null;
    const { body } = this;
    const [kept, given] = tee(body.stream, origin, { cloneChunks: true });
    this.#setBody({ ...body, stream: kept }, origin.site);
    return { ...body, stream: given };
  }

  #noteRead(header: string): void {
    const { recorder } = this.reporter;
    const fact = FACTS_OF_HEADERS.get(header.toLowerCase());
    if (fact) recorder.fact({ fact }, recorder.here(), this.reporter);
  }

  #setBody(body: Body | null, site: SiteId): void {
    this.body = body;
    this.reporter.report(EventType.Body, body?.stream.reporter, 0, 0, 0, site);
  }

  #describe(summary: Summary, site: SiteId): void {
    const headers = redactHeaders(this.headers.sorted);
    const headersSite = this.headers.site;
    this.reporter.recorder.report(
      EventType.Describe,
      { type: "http", ...summary, headers, ...(headersSite && { headersSite }) },
      site,
      this.reporter,
    );
  }
}

/** A request or response that has no object of the program's, and so no frame on the stage. */
export interface Message<Fields> {
  fields: Fields;
  headers: GuardedHeaders;
  body: Body | null;
}

export function requireUsableStream(
  stream: Readable,
  operation: Api,
  bodyOwner?: NodeReporter,
  site?: SiteId,
): Readable {
  if (!stream.disturbed && !stream.locked) return stream;
  const refusal = { operation, node: bodyOwner ?? stream.reporter, stream: stream.reporter, site };
  throw stream.disturbed
    ? refuse({ reason: "used", ...refusal }, "the body is already used.")
    : refuse({ reason: "locked", ...refusal }, "the body is locked.");
}
