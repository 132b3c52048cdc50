import { host } from "../host";
import type { RequestFields } from "./build-request";
import { copyHeaders, getHeader, type HeaderList } from "./header-list";
import { isOwnOrigin, withoutFragment } from "./url";

const CONDITIONS = ["if-modified-since", "if-none-match", "if-unmodified-since", "if-match", "if-range"];

/** A request as it stands after any redirects. */
export interface OutgoingRequest extends RequestFields {
  headers: HeaderList;
  /** Undefined with no body, and null for a body that was given as a stream. */
  length: number | null | undefined;
}

/**
 * The headers that the server sees: the request's own, and those that "fetch" and "HTTP-network-or-cache fetch" add.
 * https://fetch.spec.whatwg.org/#http-network-or-cache-fetch
 */
export function headersToSend(request: OutgoingRequest): HeaderList {
  const { method, url, length, mode, destination } = request;
  const headers = copyHeaders(request.headers);
  const has = (name: string): boolean => getHeader(headers, name) !== null;
  const add = (name: string, value: string | undefined): void => {
    if (value !== undefined && !has(name)) headers.push([name, value]);
  };
  const isOwn = isOwnOrigin(url);
  const isRead = method === "GET" || method === "HEAD";
  const cache = request.cache === "default" && CONDITIONS.some(has) ? "no-store" : request.cache;
  const client = host().baseUrl;

  add("Host", new URL(url).host);
  add("Accept", "*/*");
  add("Accept-Language", "en-US");
  add("Accept-Encoding", has("range") ? "identity" : "gzip, deflate");
  if (length !== null)
    add("Content-Length", length?.toString() ?? (["POST", "PUT"].includes(method) ? "0" : undefined));
  if (client) add("Referer", referrerOf(request, client));
  if (client && (!isRead || (mode === "cors" && !isOwn))) add("Origin", new URL(client).origin);
  add("Sec-Fetch-Dest", destination || "empty");
  add("Sec-Fetch-Mode", mode);
  add("Sec-Fetch-Site", isOwn ? "same-origin" : "cross-site");
  add("User-Agent", "Streamscope");
  if (cache === "no-cache") add("Cache-Control", "max-age=0");
  if (cache === "no-store" || cache === "reload") for (const name of ["Pragma", "Cache-Control"]) add(name, "no-cache");
  return headers;
}

/**
 * "Determine request's referrer".
 * https://w3c.github.io/webappsec-referrer-policy/#determine-requests-referrer
 */
function referrerOf({ referrer, referrerPolicy, url }: RequestFields, client: string): string | undefined {
  if (referrer === "") return undefined;
  const whole = withoutFragment(referrer === "about:client" ? client : referrer);
  const origin = `${new URL(whole).origin}/`;
  const isOwn = isOwnOrigin(url);
  const isDowngrade = whole.startsWith("https:") && !url.startsWith("https:");
  switch (referrerPolicy) {
    case "no-referrer":
      return undefined;
    case "origin":
      return origin;
    case "unsafe-url":
      return whole;
    case "strict-origin":
      return isDowngrade ? undefined : origin;
    case "same-origin":
      return isOwn ? whole : undefined;
    case "origin-when-cross-origin":
      return isOwn ? whole : origin;
    case "no-referrer-when-downgrade":
      return isDowngrade ? undefined : whole;
    default:
      return isOwn ? whole : isDowngrade ? undefined : origin;
  }
}
