import type { Api } from "../../trace/apis";
import { convertRequestInfo } from "../fetch/request";
import type { Response } from "../fetch/response";
import { shortUrl } from "../fetch/url";
import { host } from "../host";
import { called, type Origin } from "../recording/origin";
import { Arguments, optional, toDomString } from "../webidl/convert";
import { illegalConstructor, Interface } from "../webidl/interface";
import { rejecting } from "../webidl/promises";
import { openCache, type Cache } from "./cache";
import { afterDisk } from "./disk";
import { convertQueryOptions, freshResponse, miss, toQuery } from "./retrieving";
import { Store } from "./store";

type Stores = Map<string, Store>;

export class CacheStorage {
  constructor() {
    throw illegalConstructor();
  }

  match(request: unknown, options: unknown = undefined): Promise<Response | undefined> {
    return rejecting(() => {
      const { stores } = storages.self(this);
      const origin = called("caches.match");
      const args = new Arguments(origin.api);
      args.require(arguments.length, 1);
      const key = convertRequestInfo(request);
      const converted = convertQueryOptions(options, args);
      const cacheName = optional(converted.members.cacheName, toDomString);
      const query = toQuery(key, origin);
      return afterDisk(() => {
        const searched = [...stores].filter(([name]) => cacheName === undefined || name === cacheName);
        for (const [, store] of searched) {
          const [first] = store.lookUp(query, converted.options, origin.site);
          if (first) return freshResponse(store, first, origin);
        }
        const noCache = `There is no cache yet to look for ${shortUrl(query.fields.url)} in: a miss.`;
        if (searched.length === 0) host().recorder.remark(noCache, origin.site);
        return miss(origin);
      });
    });
  }

  has(cacheName: unknown): Promise<boolean> {
    return byName(this, "caches.has", arguments.length, cacheName, (stores, name) => stores.has(name));
  }

  open(cacheName: unknown): Promise<Cache> {
    const { recorder } = host();
    const calledAt = recorder.position;
    return byName(this, "caches.open", arguments.length, cacheName, (stores, name, origin) => {
      const store = stores.get(name) ?? new Store(name, origin);
      stores.set(name, store);
      recorder.fact({ fact: "cache-opened" }, origin.site, undefined, 0, calledAt);
      return openCache(store);
    });
  }

  delete(cacheName: unknown): Promise<boolean> {
    return byName(this, "caches.delete", arguments.length, cacheName, (stores, name, { site }) => {
      const reporter = stores.get(name)?.reporter;
      reporter?.recorder.remark(
        `${reporter.info.label} is deleted, though objects that are open on it still work.`,
        site,
        reporter,
      );
      return stores.delete(name);
    });
  }

  keys(): Promise<string[]> {
    return rejecting(() => {
      const { stores } = storages.self(this);
      return afterDisk(() => [...stores.keys()]);
    });
  }
}

const storages = new Interface<CacheStorage, { stores: Stores; facade?: object }>(CacheStorage, "CacheStorage");

export function createCacheStorage(): CacheStorage {
  return storages.wrap({ stores: new Map() });
}

function byName<T>(
  storage: CacheStorage,
  api: Api,
  given: number,
  cacheName: unknown,
  steps: (stores: Stores, name: string, origin: Origin) => T,
): Promise<T> {
  return rejecting(() => {
    const { stores } = storages.self(storage);
    const origin = called(api);
    new Arguments(api).require(given, 1);
    const name = toDomString(cacheName);
    return afterDisk(() => steps(stores, name, origin));
  });
}
