import type { SiteId } from "../../trace/types";
import { encodeUtf8 } from "../codecs/utf8";
import { called, type Origin } from "../recording/origin";
import { refuse } from "../recording/refuse";
import { Arguments, optional, toUnsignedShort, toUsvString } from "../webidl/convert";
import { Interface } from "../webidl/interface";
import { refuseBadArgument } from "./bad-argument";
import { includeBody } from "./body-mixin";
import { bytesInit, convertBodyInit, type BodyInit } from "./extract-body";
import { BodyOwner, type Message } from "./body-owner";
import { GuardedHeaders } from "./guarded-headers";
import { convertHeadersInit, headersObjects, type Headers } from "./headers";
import type { Redirect } from "./redirect";
import { isNullBodyStatus, isOkStatus, REDIRECT_STATUSES } from "./status";
import { parseUrl } from "./url";

export interface ResponseFields {
  type: "basic" | "cors" | "default" | "error" | "opaque" | "opaqueredirect";
  url: string;
  redirected: boolean;
  status: number;
  statusText: string;
  /** For an opaque redirect, what its internal response says. A navigation follows it. */
  hiddenRedirect?: Redirect;
}

export type ResponseInternals = BodyOwner<ResponseFields>;
export type ResponseMessage = Message<ResponseFields>;

interface ResponseInit {
  headers: string[][];
  headersSite?: SiteId;
  status: number;
  statusText: string;
}

const DEFAULTS: ResponseFields = { type: "default", url: "", redirected: false, status: 200, statusText: "" };

/** https://fetch.spec.whatwg.org/#response-class */
export class Response {
  constructor(body: unknown = null, init: unknown = undefined) {
    const origin = called("new Response");
    const args = new Arguments(origin.api);
    responses.attach(this, initialize(convertBodyInit(body, args), convertResponseInit(init, args), origin));
  }

  /** error(): https://fetch.spec.whatwg.org/#dom-response-error */
  static error(): Response {
    return wrapResponse(bodylessResponse({ type: "error", status: 0 }), called("Response.error"));
  }

  /** redirect(): https://fetch.spec.whatwg.org/#dom-response-redirect */
  static redirect(url: unknown, status: unknown = 302): Response {
    const origin = called("Response.redirect");
    const args = new Arguments(origin.api);
    args.require(arguments.length, 1);
    const text = toUsvString(url);
    const code = toUnsignedShort(status);
    const { href } = parseUrl(text, args);
    if (!REDIRECT_STATUSES.includes(code)) {
      throw args.refuse(`the status may be ${REDIRECT_STATUSES.join(", ")}, but is ${code}.`, RangeError);
    }
    const headers = new GuardedHeaders("immutable", [["Location", href]]);
    return wrapResponse({ ...bodylessResponse({ status: code }), headers }, origin);
  }

  /** json(): https://fetch.spec.whatwg.org/#dom-response-json */
  static json(data: unknown, init: unknown = undefined): Response {
    const origin = called("Response.json");
    const args = new Arguments(origin.api);
    const converted = convertResponseInit(init, args);
    const json = JSON.stringify(data) as string | undefined;
    if (json === undefined) throw args.refuse("the data must be something that JSON can hold.");
    const body = bytesInit("JSON", () => encodeUtf8(json), "application/json");
    return responses.wrap(initialize(body, converted, origin));
  }

  get type(): string {
    return responses.self(this).fields.type;
  }

  get url(): string {
    return responses.self(this).fields.url;
  }

  get redirected(): boolean {
    return responses.self(this).fields.redirected;
  }

  get status(): number {
    return responses.self(this).fields.status;
  }

  get ok(): boolean {
    return isOkStatus(responses.self(this).fields.status);
  }

  get statusText(): string {
    return responses.self(this).fields.statusText;
  }

  get headers(): Headers {
    return headersObjects.wrap(responses.self(this).headers);
  }

  /** clone(): https://fetch.spec.whatwg.org/#dom-response-clone */
  clone(): Response {
    const bodyOwner = responses.self(this);
    const origin = called("clone");
    const body = bodyOwner.cloneBody(origin);
    return wrapResponse({ fields: bodyOwner.fields, headers: bodyOwner.headers.copy(), body }, origin);
  }
}

export const responses = new Interface<Response, ResponseInternals>(
  Response,
  "Response",
  (bodyOwner) => bodyOwner.reporter,
);
includeBody(Response.prototype, (value) => responses.self(value));

/** Create a Response object: https://fetch.spec.whatwg.org/#response-create */
export function wrapResponse(message: ResponseMessage, origin: Origin): Response {
  return responses.wrap(responseInternals(message, origin));
}

export function bodylessResponse(fields: Partial<ResponseFields>): ResponseMessage {
  return { fields: { ...DEFAULTS, ...fields }, headers: new GuardedHeaders("immutable"), body: null };
}

function responseInternals(message: ResponseMessage, origin: Origin): ResponseInternals {
  const { status, url } = message.fields;
  return new BodyOwner("response", origin, { status, url }, message);
}

function convertResponseInit(value: unknown, args: Arguments): ResponseInit {
  const init = args.dictionary(value, "The options");
  const { headers } = init;
  return {
    headers: convertHeadersInit(headers, args) ?? [],
    headersSite: headersObjects.find(headers)?.site,
    status: optional(init.status, toUnsignedShort) ?? 200,
    statusText: optional(init.statusText, (text) => args.byteString(text, "statusText")) ?? "",
  };
}

/**
 * Initialize a response: https://fetch.spec.whatwg.org/#initialize-a-response
 * It extracts the body first.
 */
function initialize(bodyInit: BodyInit | null, init: ResponseInit, origin: Origin): ResponseInternals {
  const args = new Arguments(origin.api);
  const { status, statusText } = init;
  const body = bodyInit?.extract(origin) ?? null;
  if (status < 200 || status > 599) {
    throw refuseBadArgument(args, { what: "status", value: status }, `the status may be 200 to 599, but is ${status}.`);
  }
  if (/[^\t\x20-\x7e\x80-\xff]/.test(statusText)) throw args.refuse("statusText may not have control characters.");
  const headers = new GuardedHeaders("response");
  headers.site = init.headersSite;
  headers.fill(init.headers, args);
  if (body && isNullBodyStatus(status)) {
    const refusal = { reason: "status-has-no-body", operation: origin.api, stream: body.stream.reporter } as const;
    throw refuse(refusal, `a ${status} response cannot have a body, not even an empty one.`);
  }
  headers.defaultContentType(body?.type, args);
  return responseInternals({ fields: { ...DEFAULTS, status, statusText }, headers, body }, origin);
}
