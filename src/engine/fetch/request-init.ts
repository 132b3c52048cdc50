import { host } from "../host";
import { optional, toDomString, toUsvString, type Arguments, type Dictionary } from "../webidl/convert";
import { convertBodyInit, type BodyInit } from "./extract-body";
import { convertHeadersInit } from "./headers";

const CACHE_MODES = ["default", "no-store", "reload", "no-cache", "force-cache", "only-if-cached"] as const;
const CREDENTIALS_MODES = ["omit", "same-origin", "include"] as const;
const MODES = ["navigate", "same-origin", "no-cors", "cors"] as const;
const REDIRECT_MODES = ["follow", "error", "manual"] as const;
const REFERRER_POLICIES = [
  "",
  "no-referrer",
  "no-referrer-when-downgrade",
  "same-origin",
  "origin",
  "strict-origin",
  "origin-when-cross-origin",
  "strict-origin-when-cross-origin",
  "unsafe-url",
] as const;

/** The members of a RequestInit that a request keeps just as they are given. */
export interface RequestSettings {
  cache: (typeof CACHE_MODES)[number];
  credentials: (typeof CREDENTIALS_MODES)[number];
  integrity: string;
  keepalive: boolean;
  mode: (typeof MODES)[number];
  redirect: (typeof REDIRECT_MODES)[number];
  referrerPolicy: (typeof REFERRER_POLICIES)[number];
}

export interface RequestInit extends Partial<RequestSettings> {
  body?: BodyInit | null;
  duplex?: "half";
  headers?: string[][];
  method?: string;
  priority?: string;
  referrer?: string;
  signal?: AbortSignal | null;
  window?: unknown;
  extras?: Dictionary;
}

export function convertRequestInit(value: unknown, args: Arguments): RequestInit {
  const init = args.dictionary(value, "The options");
  const converted: RequestInit = {
    body: optional(init.body, (body) => convertBodyInit(body, args)),
    cache: args.oneOf(init.cache, CACHE_MODES, "cache"),
    credentials: args.oneOf(init.credentials, CREDENTIALS_MODES, "credentials"),
    duplex: args.oneOf(init.duplex, ["half"], "duplex"),
    headers: convertHeadersInit(init.headers, args),
    integrity: optional(init.integrity, toDomString),
    keepalive: optional(init.keepalive, Boolean),
    method: optional(init.method, (method) => args.byteString(method, "The method")),
    mode: args.oneOf(init.mode, MODES, "mode"),
    priority: args.oneOf(init.priority, ["high", "low", "auto"], "priority"),
    redirect: args.oneOf(init.redirect, REDIRECT_MODES, "redirect"),
    referrer: optional(init.referrer, toUsvString),
    referrerPolicy: args.oneOf(init.referrerPolicy, REFERRER_POLICIES, "referrerPolicy"),
    signal: optional(init.signal, (signal) => (signal === null ? null : args.signal(signal))),
    window: init.window,
  };
  if (!host().platform) return converted;
  const unknown = Object.keys(init).filter((key) => !(key in converted) || key === "priority");
  if (unknown.length > 0) converted.extras = Object.fromEntries(unknown.map((key) => [key, init[key]]));
  return converted;
}
