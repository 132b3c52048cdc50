import { host } from "../host";
import { called, type Origin } from "../recording/origin";
import { pipeThrough } from "../streams/pipe";
import { Transform } from "../streams/transform";
import { dependentOn } from "../webidl/abort";
import { Arguments, toUsvString } from "../webidl/convert";
import { Interface } from "../webidl/interface";
import { includeBody } from "./body-mixin";
import { buildRequest, type RequestFields, type RequestFrame, type RequestMessage } from "./build-request";
import { Frame, type Body } from "./frame";
import { headersObjects, type Headers } from "./headers";
import { convertRequestInit } from "./request-init";

const signals = new WeakMap<RequestFrame, AbortSignal>();

export class Request {
  constructor(input: unknown, init: unknown = undefined) {
    const origin = called("new Request()");
    const args = new Arguments(origin.via);
    args.require(arguments.length, 1);
    const info = convertRequestInfo(input);
    const message = buildRequest(info, convertRequestInit(init, args), origin, (frame) => proxyBody(frame, origin));
    requests.attach(this, requestFrame(message, origin));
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
    const frame = requests.self(this);
    if (!signals.has(frame)) signals.set(frame, dependentOn(frame.fields.signal));
    return signals.get(frame) as AbortSignal;
  }

  get duplex(): string {
    requests.self(this);
    return "half";
  }

  clone(): Request {
    const frame = requests.self(this);
    const origin = called("clone()");
    const body = frame.cloneBody(origin);
    return requests.wrap(requestFrame({ fields: frame.fields, headers: frame.headers.copy(), body }, origin));
  }
}

export const requests = new Interface<Request, RequestFrame>(Request, "Request", (frame) => frame.probe);
includeBody(Request.prototype, (value) => requests.self(value));

export function requestFrame(message: RequestMessage, origin: Origin): RequestFrame {
  const { method, url, signal } = message.fields;
  const frame = new Frame("request", origin, { method, url }, message);
  // Signals abort in the order of their making. But a real platform keeps a trace of each, so there they are made late.
  if (signal && !host().platform) signals.set(frame, dependentOn(signal));
  return frame;
}

/** A `RequestInfo`. */
export function convertRequestInfo(value: unknown): RequestFrame | string {
  return requests.find(value) ?? host().platform?.adoptRequest(value) ?? toUsvString(value);
}

function fieldsOf(request: Request): RequestFields {
  return requests.self(request).fields;
}

/** The standard's "create a proxy": the old body is locked and disturbed, and pipes into a new one. */
function proxyBody(frame: RequestFrame, origin: Origin): Body | null {
  const body = frame.takeBody(origin);
  if (!body) return null;
  const identity = Transform.builtIn("proxy", origin, () => ({}));
  pipeThrough(body.stream, identity.writable, origin);
  return { stream: identity.readable, length: body.length };
}
