import type { Api } from "./apis";
import type { FactDetail } from "./facts";
import type { DetailId, SiteId, Trace } from "./types";

/** The parts of an event that do not fit in a number. */
export type Detail =
  TextDetail | ConsoleDetail | ErrorDetail | HttpDetail | EntryDetail | RefusalDetail | HazardDetail | FactDetail;

export interface TextDetail {
  type: "text";
  text: string;
}

export interface ConsoleDetail {
  type: "console";
  level: "log" | "info" | "warn" | "error" | "debug";
  text: string;
  /** A `data:` URL of a picture that the program put on its page. */
  image?: string;
}

/** An error or a cancel reason. One value keeps one id, however far it travels. */
export interface ErrorDetail {
  type: "error";
  /** Empty if the value is not an Error. */
  name: string;
  message: string;
  /** Where it was thrown or made, if that is known. */
  site: SiteId;
  /** True if the program threw it with a `throw` statement, and so meant to fail. */
  thrown?: boolean;
}

export interface HttpDetail {
  type: "http";
  method?: string;
  url: string;
  status?: number;
  headers: [string, string][];
  /** The `new Headers()` that it took its headers from, if any. */
  headersSite?: SiteId;
}

export interface EntryDetail {
  type: "entry";
  method: string;
  url: string;
  status: number;
  bytes: number;
}

export const REFUSAL_REASONS = [
  /** The body was read or cancelled before. */
  "used",
  "locked",
  /** The reader or writer has given its lock back. */
  "released",
  /** The stream is closing, closed, cancelled or errored. */
  "ended",
  "not-bytes",
  "detached",
  "not-byte-stream",
  "body-not-allowed",
  "status-has-no-body",
  "missing-duplex",
  /** A redirect or a challenge asks again for a body that was given as a stream. */
  "cannot-resend",
  "cache-method",
  "cache-scheme",
  "cache-partial",
  "cache-vary",
  "cache-status",
  /** The rule `null-body-rejects` needs a body. */
  "no-body",
  "not-a-response",
  /** A page cannot take a response that came through a redirect, or one of this type. */
  "response-redirected",
  "response-type",
  /** Any other argument that the standard does not allow; the error's message says what it does. */
  "argument",
] as const;
export type RefusalReason = (typeof REFUSAL_REASONS)[number];

export interface RefusalDetail {
  type: "refusal";
  reason: RefusalReason;
  /** The refused call. */
  operation: Api;
  error: DetailId;
}

export const HAZARDS = [
  /** A value became a body by way of its string form, which is `text`. For an array, `text` is empty. */
  "stringified-body",
  /** A chunk that begins or ends inside a character was decoded on its own; `text` is the garbled result. */
  "split-character",
  /** JSON that a chunk boundary cuts short was parsed; `text` is that JSON. */
  "split-json",
  /** A detached buffer was used. The event's `value` is the position just after its transfer, or 0 if that is not known. */
  "detached-buffer",
  /** A FormData became a body whose Content-Type, `text`, lacks its boundary. */
  "form-boundary",
  /** A promise given to waitUntil() rejects; `text` is the type of the event. */
  "wait-until-rejected",
  /** The promise given to respondWith() rejects. */
  "response-rejected",
  /** waitUntil() is given a function, which it never calls. */
  "wait-until-function",
] as const;

/** What split a character, if it was not a plain decode(): one of these calls, or a decoder that two streams share. */
export const SPLITTERS = ["text", "toString", "shared-decoder"] as const;

export interface HazardDetail {
  type: "hazard";
  hazard: (typeof HAZARDS)[number];
  text: string;
  by?: (typeof SPLITTERS)[number];
  /** The error that came of it, if any. */
  error?: DetailId;
}

/** The detail with this id, if there is one of this type. */
export function detailAt<T extends Detail["type"]>(
  trace: Pick<Trace, "details">,
  id: DetailId,
  type: T,
): Extract<Detail, { type: T }> | undefined {
  const detail = id === 0 ? undefined : trace.details[id];
  return detail?.type === type ? (detail as Extract<Detail, { type: T }>) : undefined;
}

export function describeError({ name, message }: Pick<ErrorDetail, "name" | "message">): string {
  return name && message ? `${name}: ${message}` : name || message;
}
