import type { Origin } from "../recording/origin";
import { refuse } from "../recording/refuse";
import { Arguments, type Dictionary } from "../webidl/convert";
import type { Body, BodyOwner, Message } from "./body-owner";
import { GuardedHeaders } from "./guarded-headers";
import { isForbiddenMethod, isToken } from "./header-guards";
import { copyHeaders } from "./header-list";
import type { RequestInit, RequestSettings } from "./request-init";
import { isOwnOrigin, parseUrl } from "./url";

export interface RequestFields extends RequestSettings {
  url: string;
  method: string;
  referrer: string;
  destination: string;
  /** The signal that this request's own one follows. */
  signal: AbortSignal | null;
  /** Options that only a real platform acts on, such as Node's `dispatcher`. */
  extras?: Dictionary;
}

export type RequestInternals = BodyOwner<RequestFields>;
export type RequestMessage = Message<RequestFields>;

const CLIENT = "about:client";

const DEFAULTS: Omit<RequestFields, "url"> = {
  method: "GET",
  referrer: CLIENT,
  referrerPolicy: "",
  destination: "",
  signal: null,
  cache: "default",
  credentials: "same-origin",
  integrity: "",
  keepalive: false,
  mode: "cors",
  redirect: "follow",
};

/**
 * new Request(input, init): https://fetch.spec.whatwg.org/#dom-request
 * `takeBody` says how the body of an input Request is taken over.
 */
export function buildRequest(
  input: RequestInternals | string,
  init: RequestInit,
  origin: Origin,
  takeBody: (input: RequestInternals) => Body | null = (bodyOwner) => bodyOwner.takeBody(origin),
): RequestMessage {
  const args = new Arguments(origin.api);
  const source = typeof input === "string" ? undefined : input;
  const hasInit = Object.values(init).some((member) => member !== undefined);
  const base = typeof input === "string" ? { ...DEFAULTS, url: requestUrl(input, args) } : input.fields;
  const fields = applyInit(base, init, hasInit, args);

  const guard = fields.mode === "no-cors" ? "request-no-cors" : "request";
  const inherited = source?.headers.list ?? [];
  const headers = new GuardedHeaders(guard, hasInit ? [] : copyHeaders(inherited));
  if (hasInit) headers.fill(init.headers ?? inherited, args);

  if ((init.body ?? source?.body) && (fields.method === "GET" || fields.method === "HEAD")) {
    const refusal = { reason: "body-not-allowed", operation: origin.api, node: source?.reporter } as const;
    throw refuse(refusal, `a ${fields.method} request cannot have a body.`);
  }
  if (init.body?.streamed && fields.keepalive) throw args.refuse("a keepalive request's body cannot be a stream.");
  const body = init.body?.extract(origin);
  headers.defaultContentType(body?.type, args);
  if (body?.length === null && !init.duplex) {
    const refusal = { reason: "missing-duplex", operation: origin.api, stream: body.stream.reporter } as const;
    throw refuse(refusal, 'a body that is a stream needs duplex: "half".');
  }
  if ((body ?? source?.body)?.length === null && fields.mode !== "cors" && fields.mode !== "same-origin") {
    throw args.refuse('a body that is a stream needs the mode "cors" or "same-origin".');
  }
  return { fields, headers, body: body ?? (source ? takeBody(source) : null) };
}

function requestUrl(text: string, args: Arguments): string {
  const url = parseUrl(text, args);
  if (url.username || url.password) throw args.refuse("the URL may not have credentials. Send them in a header.");
  return url.href;
}

function applyInit(base: RequestFields, init: RequestInit, hasInit: boolean, args: Arguments): RequestFields {
  if (init.window !== undefined && init.window !== null) throw args.refuse("window may only be null.");
  if (init.mode === "navigate") throw args.refuse('mode may be "cors", "no-cors" or "same-origin".');
  const fields: RequestFields = {
    url: base.url,
    destination: "",
    method: init.method === undefined ? base.method : normalizeMethod(init.method, args),
    referrer: init.referrer === undefined ? (hasInit ? CLIENT : base.referrer) : referrerFrom(init.referrer, args),
    referrerPolicy: init.referrerPolicy ?? (hasInit ? "" : base.referrerPolicy),
    mode: init.mode ?? (hasInit && base.mode === "navigate" ? "same-origin" : base.mode),
    credentials: init.credentials ?? base.credentials,
    cache: init.cache ?? base.cache,
    redirect: init.redirect ?? base.redirect,
    integrity: init.integrity ?? base.integrity,
    keepalive: init.keepalive ?? base.keepalive,
    signal: init.signal === undefined ? base.signal : init.signal,
    extras: init.extras ? { ...base.extras, ...init.extras } : base.extras,
  };
  if (fields.cache === "only-if-cached" && fields.mode !== "same-origin") {
    throw args.refuse('the cache mode "only-if-cached" needs the mode "same-origin".');
  }
  if (fields.mode === "no-cors" && !["GET", "HEAD", "POST"].includes(fields.method)) {
    throw args.refuse('the mode "no-cors" allows GET, HEAD and POST.');
  }
  return fields;
}

function referrerFrom(text: string, args: Arguments): string {
  if (text === "") return "";
  const { href } = parseUrl(text, args);
  return isOwnOrigin(href) ? href : CLIENT;
}

/** Normalize a method: https://fetch.spec.whatwg.org/#concept-method-normalize */
function normalizeMethod(method: string, args: Arguments): string {
  if (!isToken(method) || isForbiddenMethod(method)) {
    throw args.refuse(`"${method}" is not an allowed method, such as GET, POST, PUT, PATCH or DELETE.`);
  }
  return /^(DELETE|GET|HEAD|OPTIONS|POST|PUT)$/i.test(method) ? method.toUpperCase() : method;
}
