import { EventType } from "../../trace/events";
import { buildRequest, type RequestInternals } from "../fetch/build-request";
import type { Message } from "../fetch/body-owner";
import { requestInternals, requests, type Request } from "../fetch/request";
import { wrapResponse, type Response } from "../fetch/response";
import { host } from "../host";
import type { Origin } from "../recording/origin";
import { sourceOfPieces, streamOfBytes, streamOfSource } from "../streams/byte-source";
import { totalLength } from "../webidl/buffers";
import type { Arguments, Dictionary } from "../webidl/convert";
import type { Entry, Query, QueryOptions, Store, Stored } from "./store";

/** What a lookup goes by. It never touches the request's body. */
export function toQuery(key: RequestInternals | string, origin: Origin): Query {
  const { fields, headers } = typeof key === "string" ? buildRequest(key, {}, origin) : key;
  return { fields, headers: headers.copy() };
}

export function convertQueryOptions(value: unknown, args: Arguments): { options: QueryOptions; members: Dictionary } {
  const members = args.dictionary(value, "The options");
  const ignoreMethod = Boolean(members.ignoreMethod);
  const ignoreSearch = Boolean(members.ignoreSearch);
  return { options: { ignoreMethod, ignoreSearch, ignoreVary: Boolean(members.ignoreVary) }, members };
}

export function freshResponse(store: Store, { response, storedAt }: Entry, origin: Origin): Response {
  const fresh = wrapResponse(revive(store, response, origin), origin);
  const { recorder } = store.reporter;
  recorder.fact({ fact: "matched" }, origin.site, recorder.reporterOf(fresh), 0, storedAt);
  return fresh;
}

/** What match() gives when it finds nothing. */
export function miss({ site }: Origin): undefined {
  host().recorder.fact({ fact: "cache-miss" }, site);
  return undefined;
}

export function freshRequest(store: Store, { request }: Entry, origin: Origin): Request {
  const fields = { ...request.fields, signal: null };
  return requests.wrap(requestInternals(revive(store, { ...request, fields }, origin), origin));
}

function revive<Fields>(store: Store, { fields, headers, pieces }: Stored<Fields>, origin: Origin): Message<Fields> {
  if (!pieces) return { fields, headers: headers.copy(), body: null };
  const labels = { stream: "body", source: "stored body" };
  const length = totalLength(pieces);
  const stream =
    length === 0
      ? streamOfBytes(new Uint8Array(), labels, origin)
      : streamOfSource(
          sourceOfPieces(() => pieces),
          labels,
          origin,
          { expectedChunks: pieces.length },
        );
  stream.producer.report(EventType.Link, store.reporter, 0, 0, 0, origin.site);
  return { fields, headers: headers.copy(), body: { stream, length } };
}
