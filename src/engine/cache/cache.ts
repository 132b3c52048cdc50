import type { Api } from "../../trace/apis";
import { convertRequestInfo, type Request } from "../fetch/request";
import { responses, type Response } from "../fetch/response";
import { called, type Origin } from "../recording/origin";
import { Arguments, optional } from "../webidl/convert";
import { illegalConstructor, Interface } from "../webidl/interface";
import { rejecting } from "../webidl/promises";
import { afterQuery } from "./disk";
import { convertQueryOptions, freshRequest, freshResponse, miss, toQuery } from "./retrieving";
import type { Entry, Store } from "./store";
import { addAll, put } from "./storing";

export class Cache {
  constructor() {
    throw illegalConstructor();
  }

  match(request: unknown, options: unknown = undefined): Promise<Response | undefined> {
    return begin(this, "cache.match", arguments.length, 1, (call) =>
      lookUp(call, request ?? String(request), options, ([first]) =>
        first ? freshResponse(call.store, first, call.origin) : miss(call.origin),
      ),
    );
  }

  matchAll(request: unknown = undefined, options: unknown = undefined): Promise<readonly Response[]> {
    return begin(this, "cache.matchAll", 0, 0, (call) => lookUpAll(call, request, options, freshResponse));
  }

  add(request: unknown): Promise<void> {
    return begin(this, "cache.add", arguments.length, 1, ({ store, origin }) =>
      addAll(store, [convertRequestInfo(request)], origin),
    );
  }

  addAll(requests: unknown): Promise<void> {
    return begin(this, "cache.addAll", arguments.length, 1, ({ store, origin, args }) =>
      addAll(store, args.sequence(requests, "The requests", convertRequestInfo), origin),
    );
  }

  put(request: unknown, response: unknown): Promise<void> {
    return begin(this, "cache.put", arguments.length, 2, ({ store, origin, args }) => {
      const key = convertRequestInfo(request);
      const bodyOwner = responses.find(response);
      if (!bodyOwner) {
        const given = response instanceof Promise ? ", and not a promise of one. Await it first" : "";
        throw args.refuse(`its second argument must be a Response${given}.`);
      }
      return put(store, key, bodyOwner, origin);
    });
  }

  delete(request: unknown, options: unknown = undefined): Promise<boolean> {
    return begin(this, "cache.delete", arguments.length, 1, ({ store, origin, args }) => {
      const key = convertRequestInfo(request);
      const converted = convertQueryOptions(options, args).options;
      const query = toQuery(key, origin);
      return afterQuery(query, converted, () => store.delete(query, converted, origin.site));
    });
  }

  keys(request: unknown = undefined, options: unknown = undefined): Promise<readonly Request[]> {
    return begin(this, "cache.keys", 0, 0, (call) => lookUpAll(call, request, options, freshRequest));
  }
}

/** Each caches.open() gives a new object for the same store. */
const caches = new Interface<Cache, { store: Store; facade?: object }>(Cache, "Cache", ({ store }) => store.reporter);

export function openCache(store: Store): Cache {
  return caches.wrap({ store });
}

interface Call {
  store: Store;
  origin: Origin;
  args: Arguments;
}

function begin<T>(
  cache: Cache,
  api: Api,
  given: number,
  needed: number,
  steps: (call: Call) => Promise<T>,
): Promise<T> {
  return rejecting(() => {
    const { store } = caches.self(cache);
    const args = new Arguments(api);
    args.require(given, needed);
    return steps({ store, origin: called(api), args });
  });
}

function lookUp<T>(
  { store, origin, args }: Call,
  request: unknown,
  options: unknown,
  give: (found: Entry[]) => T,
): Promise<T> {
  const key = optional(request, convertRequestInfo);
  const converted = convertQueryOptions(options, args).options;
  const query = key === undefined ? undefined : toQuery(key, origin);
  return afterQuery(query, converted, () => give(store.lookUp(query, converted, origin.site)));
}

function lookUpAll<T>(
  call: Call,
  request: unknown,
  options: unknown,
  fresh: (store: Store, entry: Entry, origin: Origin) => T,
): Promise<readonly T[]> {
  return lookUp(call, request, options, (found) =>
    Object.freeze(found.map((entry) => fresh(call.store, entry, call.origin))),
  );
}
