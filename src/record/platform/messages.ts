import type { RequestFields, RequestInternals } from "../../engine/fetch/build-request";
import type { Body, BodyOwner } from "../../engine/fetch/body-owner";
import { isBodyless } from "../../engine/fetch/empty-body";
import { GuardedHeaders } from "../../engine/fetch/guarded-headers";
import { requestInternals } from "../../engine/fetch/request";
import { wrapResponse, type Response as EngineResponse, type ResponseInternals } from "../../engine/fetch/response";
import type { Origin } from "../../engine/recording/origin";
import { sourceOfPieces, streamOfSource } from "../../engine/streams/byte-source";
import type { Readable } from "../../engine/streams/readable";
import { isNode } from "../node-module";
import { adoptReadable } from "./adopt-streams";
import { nativeReadable } from "./native-streams";
import { native } from "./natives";

/** The platform's response behind a response's fields, which its clones share, and behind its body. */
const originals = new WeakMap<object, Response>();

/** The platform's own headers, for those that came from it. Only they know the order in which they arrived. */
export const originalHeaders = new WeakMap<GuardedHeaders, Headers>();

export function adoptResponse(
  theirs: Response,
  origin: Origin,
  adoptBody: (body: ReadableStream) => Readable,
): EngineResponse {
  const { type, url, redirected, status, statusText } = theirs;
  const fields = { type, url, redirected, status, statusText };
  const headers = new GuardedHeaders("immutable", [...theirs.headers]);
  const stream = theirs.body && adoptBody(theirs.body);
  originals.set(fields, theirs);
  originalHeaders.set(headers, theirs.headers);
  // Node cancels the body of a response that is collected, even if the program still holds that body.
  if (stream) originals.set(stream, theirs);
  return wrapResponse({ fields, headers, body: stream && { stream, length: null } }, origin);
}

export function adoptRequest(theirs: Request, origin: Origin): RequestInternals {
  const { url, method, referrer, referrerPolicy, destination, signal } = theirs;
  const { cache, credentials, integrity, keepalive, mode, redirect } = theirs;
  const settings = { cache, credentials, integrity, keepalive, mode, redirect, referrerPolicy };
  const fields = { url, method, referrer, destination, signal, ...settings };
  const headers = new GuardedHeaders("request", [...theirs.headers]);
  return requestInternals({ fields, headers, body: adoptRequestBody(theirs, origin) }, origin);
}

function adoptRequestBody(theirs: Request, origin: Origin): Body | null {
  if (isBodyless(theirs)) return null;
  // This uses the request up, or throws the platform's error if something else has.
  const taken = new native.Request(theirs, theirs.mode === "navigate" ? { mode: "same-origin" } : undefined);
  const labels = { stream: "body", source: "platform" };
  if (isNode && taken.body) return { stream: adoptReadable(taken.body, origin, labels).stream, length: null };
  // A browser may not be able to send a stream, or even to give one. Any length says that the body is sent whole.
  const source = sourceOfPieces(async () => [new Uint8Array(await taken.arrayBuffer())]);
  return { stream: streamOfSource(source, labels, origin), length: 0 };
}

export function nativeResponse(bodyOwner: ResponseInternals, origin: Origin, label?: string): Response {
  const { type, status, statusText } = bodyOwner.fields;
  const original = originals.get(bodyOwner.fields);
  // No constructor makes an opaque response.
  if (original?.body === null) return original.clone();
  if (type === "error") return native.Response.error();
  return new native.Response(handOverBody(bodyOwner, origin, label), {
    status,
    statusText,
    headers: bodyOwner.headers.list,
  });
}

export function nativeRequest(bodyOwner: RequestInternals, origin: Origin): Request {
  const body = handOverBody(bodyOwner, origin);
  const init = { ...nativeOptions(bodyOwner.fields, bodyOwner.headers), ...(body && { body, duplex: "half" }) };
  return new native.Request(bodyOwner.fields.url, init);
}

/** All of a request but its URL and body. */
export function nativeOptions(fields: RequestFields, headers: GuardedHeaders): RequestInit {
  const { method, cache, credentials, integrity, keepalive, redirect, referrerPolicy, signal } = fields;
  return {
    ...fields.extras,
    ...{ method, cache, credentials, integrity, keepalive, redirect, referrerPolicy, signal },
    ...(fields.referrer !== "about:client" && { referrer: fields.referrer }),
    mode: fields.mode === "navigate" ? "same-origin" : fields.mode,
    headers: headers.list,
  };
}

/** The body counts as used from now on, though the platform reads it later. */
export function nativeBody({ stream }: Body, origin: Origin, label?: string): ReadableStream {
  const theirs = nativeReadable(stream, origin, label);
  stream.disturb(stream.reader?.reporter);
  return theirs;
}

function handOverBody(bodyOwner: BodyOwner, origin: Origin, label?: string): ReadableStream | null {
  const body = bodyOwner.takeBody(origin);
  return body && nativeBody(body, origin, label);
}
