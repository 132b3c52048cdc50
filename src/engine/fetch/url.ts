import { host } from "../host";
import type { Arguments } from "../webidl/convert";
import { refuseBadArgument } from "./bad-argument";

export function parseUrl(text: string, args: Arguments): URL {
  const { baseUrl } = host();
  if (URL.canParse(text, baseUrl)) return new URL(text, baseUrl);
  throw refuseBadArgument(args, { what: "url", value: text }, `"${text}" is not a${baseUrl ? "" : "n absolute"} URL.`);
}

export function withoutFragment(url: string): string {
  return url.split("#", 1)[0];
}

export function isHttp(url: string): boolean {
  return /^https?:/.test(url);
}

/** With no base URL there is no origin, and nothing is foreign. */
export function isOwnOrigin(url: string): boolean {
  const { baseUrl } = host();
  return baseUrl === undefined || new URL(url).origin === new URL(baseUrl).origin;
}

/** A URL as captions show it: only its path, if it is the program's own. */
export function shortUrl(url: string): string {
  const { pathname, search, host: server, protocol } = new URL(url);
  if (!isHttp(url)) return `a ${protocol} URL`;
  return (host().baseUrl !== undefined && isOwnOrigin(url) ? "" : server) + pathname + search;
}
