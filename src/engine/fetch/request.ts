import { host } from "../host";
import { called, type Origin } from "../recording/origin";
import { pipeThrough } from "../streams/pipe";
import { Transform } from "../streams/transform";
import { dependentOn } from "../webidl/abort";
import { Arguments, toUsvString } from "../webidl/convert";
import { Interface } from "../webidl/interface";
import { includeBody } from "./body-mixin";
import { buildRequest, type RequestFields, type RequestInternals, type RequestMessage } from "./build-request";
import { BodyOwner, type Body } from "./body-owner";
import { headersObjects, type Headers } from "./headers";
import { convertRequestInit } from "./request-init";

const signals = new WeakMap<RequestInternals, AbortSignal>();

/** https://fetch.spec.whatwg.org/#request-class */
export class Request {
  constructor(input: unknown, init: unknown = undefined) {
    const origin = called("new Request");
    const args = new Arguments(origin.api);
    args.require(arguments.length, 1);
    const info = convertRequestInfo(input);
    const message = buildRequest(info, convertRequestInit(init, args), origin, (bodyOwner) =>
      proxyBody(bodyOwner, origin),
    );
    requests.attach(this, requestInternals(message, origin));
  }

  get method(): string {
    return fieldsOf(this).method;
  }

  get url(): string {
    return fieldsOf(this).url;
  }

  get headers(): Headers {
    return headersObjects.wrap(requests.self(this).headers);
  }

  get destination(): string {
    return fieldsOf(this).destination;
  }

  get referrer(): string {
    return fieldsOf(this).referrer;
  }

  get referrerPolicy(): string {
    return fieldsOf(this).referrerPolicy;
  }

  get mode(): string {
    return fieldsOf(this).mode;
  }

  get credentials(): string {
    return fieldsOf(this).credentials;
  }

  get cache(): string {
    return fieldsOf(this).cache;
  }

  get redirect(): string {
    return fieldsOf(this).redirect;
  }

  get integrity(): string {
    return fieldsOf(this).integrity;
  }

  get keepalive(): boolean {
    return fieldsOf(this).keepalive;
  }

  get isReloadNavigation(): boolean {
    requests.self(this);
    return false;
  }

  get isHistoryNavigation(): boolean {
    requests.self(this);
    return false;
  }

  get signal(): AbortSignal {
    const bodyOwner = requests.self(this);
    if (!signals.has(bodyOwner)) signals.set(bodyOwner, dependentOn(bodyOwner.fields.signal));
    return signals.get(bodyOwner) as AbortSignal;
  }

  get duplex(): string {
    requests.self(this);
    return "half";
  }

  /** clone(): https://fetch.spec.whatwg.org/#dom-request-clone */
  clone(): Request {
    const bodyOwner = requests.self(this);
    const origin = called("clone");
    const body = bodyOwner.cloneBody(origin);
    return requests.wrap(
      requestInternals({ fields: bodyOwner.fields, headers: bodyOwner.headers.copy(), body }, origin),
    );
  }
}

export const requests = new Interface<Request, RequestInternals>(Request, "Request", (bodyOwner) => bodyOwner.reporter);
includeBody(Request.prototype, (value) => requests.self(value));

/** Create a Request object: https://fetch.spec.whatwg.org/#request-create */
export function requestInternals(message: RequestMessage, origin: Origin): RequestInternals {
  const { method, url, signal } = message.fields;
  const bodyOwner = new BodyOwner("request", origin, { method, url }, message);
  // Signals abort in the order of their making. But a real platform keeps a trace of each, so there they are made late.
  if (signal && !host().platform) signals.set(bodyOwner, dependentOn(signal));
  return bodyOwner;
}

/** A `RequestInfo`. */
export function convertRequestInfo(value: unknown): RequestInternals | string {
  return requests.find(value) ?? host().platform?.adoptRequest(value) ?? toUsvString(value);
}

function fieldsOf(request: Request): RequestFields {
  return requests.self(request).fields;
}

/**
 * Create a proxy: https://streams.spec.whatwg.org/#readablestream-create-a-proxy
 * The old body is locked and disturbed, and pipes into a new one.
 */
function proxyBody(bodyOwner: RequestInternals, origin: Origin): Body | null {
  const body = bodyOwner.takeBody(origin);
  if (!body) return null;
  const identity = Transform.builtIn(undefined, origin, () => ({}));
  pipeThrough(body.stream, identity.writable, origin);
  return { ...body, stream: identity.readable };
}
