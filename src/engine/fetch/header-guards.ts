import { MIMEType } from "whatwg-mimetype";
import { splitHeaderValue } from "./header-list";

export type Guard = "immutable" | "request" | "request-no-cors" | "response" | "none";

const FORBIDDEN_IN_REQUESTS = new Set(
  `accept-charset accept-encoding access-control-request-headers access-control-request-method connection
  content-length cookie cookie2 date dnt expect host keep-alive origin referer set-cookie te trailer
  transfer-encoding upgrade via`.split(/\s+/),
);
const METHOD_OVERRIDES = new Set(["x-http-method", "x-http-method-override", "x-method-override"]);
const NO_CORS_NAMES = new Set(["accept", "accept-language", "content-language", "content-type"]);
const NO_CORS_TYPES = new Set(["application/x-www-form-urlencoded", "multipart/form-data", "text/plain"]);

export function isToken(text: string): boolean {
  return /^[!#$%&'*+\-.^_`|~0-9A-Za-z]+$/.test(text);
}

/** Forbidden method: https://fetch.spec.whatwg.org/#forbidden-method */
export function isForbiddenMethod(method: string): boolean {
  return /^(CONNECT|TRACE|TRACK)$/i.test(method);
}

/** Forbidden request-header: https://fetch.spec.whatwg.org/#forbidden-request-header */
export function isForbiddenRequestHeader(name: string, value: string): boolean {
  const lower = name.toLowerCase();
  if (FORBIDDEN_IN_REQUESTS.has(lower) || lower.startsWith("proxy-") || lower.startsWith("sec-")) return true;
  return METHOD_OVERRIDES.has(lower) && splitHeaderValue(value).some(isForbiddenMethod);
}

/** Forbidden response-header name: https://fetch.spec.whatwg.org/#forbidden-response-header-name */
export function isForbiddenResponseHeader(name: string): boolean {
  return /^set-cookie2?$/i.test(name);
}

/** No-CORS-safelisted request-header name: https://fetch.spec.whatwg.org/#no-cors-safelisted-request-header-name */
export function isNoCorsName(name: string): boolean {
  return NO_CORS_NAMES.has(name.toLowerCase());
}

/** No-CORS-safelisted request-header: https://fetch.spec.whatwg.org/#no-cors-safelisted-request-header */
export function isNoCorsHeader(name: string, value: string): boolean {
  if (!isNoCorsName(name) || value.length > 128) return false;
  const lower = name.toLowerCase();
  if (lower.endsWith("-language")) return /^[0-9A-Za-z *,\-.;=]*$/.test(value);
  if (/[^\t\x20-\x7e\x80-\xff]|["():<>?@[\\\]{}]/.test(value)) return false;
  return lower === "accept" || NO_CORS_TYPES.has(MIMEType.parse(value)?.essence ?? "");
}
