import { EventType } from "../../trace/events";
import type { DetailId, Position, SiteId } from "../../trace/types";
import type { RequestFields } from "../fetch/build-request";
import type { GuardedHeaders } from "../fetch/guarded-headers";
import { isToken } from "../fetch/header-guards";
import { getHeader, splitHeaderValue, type HeaderList } from "../fetch/header-list";
import type { ResponseFields } from "../fetch/response";
import { shortUrl, withoutFragment } from "../fetch/url";
import { createNode, type Origin } from "../recording/origin";
import type { NodeReporter } from "../recording/node-reporter";
import { isCacheableMethod } from "../rules/cache-post";
import { totalLength, type Bytes } from "../webidl/buffers";

/** A request or response with all of its body read. */
export interface Stored<Fields> {
  fields: Fields;
  headers: GuardedHeaders;
  pieces: Bytes[] | null;
}

export interface Entry {
  request: Stored<RequestFields>;
  response: Stored<ResponseFields>;
  /** The reader that drained the response. */
  writtenBy?: NodeReporter;
  /** The position just after its Store event. */
  storedAt?: Position;
}

export type Query = Omit<Stored<RequestFields>, "pieces">;

export interface QueryOptions {
  ignoreMethod?: boolean;
  ignoreSearch?: boolean;
  ignoreVary?: boolean;
}

/** Request response list: https://w3c.github.io/ServiceWorker/#dfn-request-response-list */
export class Store {
  readonly reporter: NodeReporter;
  readonly #entries = new Map<Entry, DetailId>();

  constructor(name: string, origin: Origin) {
    this.reporter = createNode("cache", `Cache "${name}"`, origin, { cacheName: name });
  }

  /**
   * Query Cache: https://w3c.github.io/ServiceWorker/#query-cache-algorithm
   * With no query, every entry matches.
   */
  query(query?: Query, options: QueryOptions = {}): Entry[] {
    return [...this.#entries.keys()].filter((entry) => !query || matches(query, entry, options));
  }

  /** A query whose result the program asked for. */
  lookUp(query: Query | undefined, options: QueryOptions, site: SiteId): Entry[] {
    const found = this.query(query, options);
    const text = query ? shortUrl(query.fields.url) : "";
    this.reporter.recorder.report(EventType.Lookup, { type: "text", text }, site, this.reporter, 0, found.length);
    return found;
  }

  /**
   * Batch Cache Operations: https://w3c.github.io/ServiceWorker/#batch-cache-operations-algorithm
   * This is for puts: all of them are stored, or none.
   */
  putAll(entries: Entry[], site: SiteId): void {
    entries.forEach((entry, index) => {
      const clashes = (other: Entry): boolean => matches(entry.request, other, {}) || matches(other.request, entry, {});
      if (!entries.slice(0, index).some(clashes)) return;
      throw new DOMException(`${entry.request.fields.url} is in the list twice.`, "InvalidStateError");
    });
    for (const entry of entries) {
      this.delete(entry.request, {}, site);
      const { method, url } = entry.request.fields;
      const { fields, pieces } = entry.response;
      const summary = { method, url, status: fields.status, bytes: totalLength(pieces ?? []) };
      const detail = this.reporter.recorder.traceLog.addDetail({ type: "entry", ...summary });
      this.#entries.set(entry, detail);
      this.reporter.report(EventType.Store, entry.writtenBy, 0, 0, detail, site);
      entry.storedAt = this.reporter.recorder.position;
    }
  }

  /**
   * Batch Cache Operations: https://w3c.github.io/ServiceWorker/#batch-cache-operations-algorithm
   * This is for a delete.
   */
  delete(query: Query, options: QueryOptions, site: SiteId): boolean {
    const found = this.query(query, options);
    for (const entry of found) {
      const detail = this.#entries.get(entry);
      this.#entries.delete(entry);
      this.reporter.report(EventType.Evict, undefined, 0, 0, detail, site);
    }
    return found.length > 0;
  }
}

export function varyNames(headers: HeaderList): string[] {
  return splitHeaderValue(getHeader(headers, "vary") ?? "").filter(isToken);
}

export function rulesOutMatch({ fields }: Query, options: QueryOptions): boolean {
  return !options.ignoreMethod && !isCacheableMethod(fields.method);
}

/** Request Matches Cached Item: https://w3c.github.io/ServiceWorker/#request-matches-cached-item-algorithm */
function matches(query: Query, { request, response }: Entry, options: QueryOptions): boolean {
  if (!options.ignoreMethod && query.fields.method !== request.fields.method) return false;
  const key = (url: string): string => withoutFragment(options.ignoreSearch ? url.split("?", 1)[0] : url);
  if (key(query.fields.url) !== key(request.fields.url)) return false;
  if (options.ignoreVary) return true;
  return varyNames(response.headers.list).every(
    (name) => getHeader(query.headers.list, name) === getHeader(request.headers.list, name),
  );
}
