import { deleteHeader, headerValues, type HeaderList } from "./header-list";
import type { RequestSettings } from "./request-init";
import { isHttp, isOwnOrigin } from "./url";

const MOST_REDIRECTS = 20;
const BODY_HEADERS = ["content-encoding", "content-language", "content-location", "content-type"];

/** What a response with a redirect status says. An opaque redirect keeps this out of the program's sight. */
export interface Redirect {
  status: number;
  /** Each Location header. */
  locations: string[];
}

/** The parts of a request that a redirect reads and changes. */
export interface RedirectedRequest {
  readonly mode: RequestSettings["mode"];
  readonly headers: HeaderList;
  method: string;
  url: string;
  redirects: number;
}

/**
 * Location URL: https://fetch.spec.whatwg.org/#concept-response-location-url
 * This gathers the headers, and followRedirect() parses them.
 */
export function redirectOf(status: number, headers: HeaderList): Redirect {
  return { status, locations: headerValues(headers, "location") };
}

/**
 * "HTTP-redirect fetch", up to the sending of the next request, for fetch() and for a page alike. It changes `request`,
 * and tells whether its body is kept. `refuse` is told why the redirect is a network error, and throws.
 * https://fetch.spec.whatwg.org/#http-redirect-fetch
 */
export function followRedirect(
  request: RedirectedRequest,
  { status, locations }: Redirect,
  refuse: (why: string) => never,
): { keepsBody: boolean } {
  const { method, url, headers, mode } = request;
  if (locations.length > 1) refuse("the redirect has more than one Location header");
  const target = URL.canParse(locations[0], url) ? new URL(locations[0], url) : undefined;
  if (!target || !isHttp(target.href)) refuse("the redirect does not lead to an HTTP URL");
  if (request.redirects++ === MOST_REDIRECTS) refuse(`there were more than ${MOST_REDIRECTS} redirects`);
  if ((target.username || target.password) && mode === "cors" && !(isOwnOrigin(url) && isOwnOrigin(target.href))) {
    refuse("a redirect across origins leads to a URL with credentials");
  }
  const becomesGet = status === 303 ? method !== "GET" && method !== "HEAD" : status < 303 && method === "POST";
  if (becomesGet) {
    request.method = "GET";
    for (const name of BODY_HEADERS) deleteHeader(headers, name);
  }
  if (target.origin !== new URL(url).origin) deleteHeader(headers, "authorization");
  request.url = target.href;
  return { keepsBody: !becomesGet };
}
