import { host } from "../host";
import { resolvedWith } from "../webidl/promises";
import { rulesOutMatch, type Query, type QueryOptions } from "./store";

/** The same for every operation, so that they end in the order in which they began. */
const DISK_TIME = 2;

/** Runs the steps after the little time that a cache takes. */
export function afterDisk<T>(steps: () => T): Promise<T> {
  return new Promise<void>((resolve) => host().schedule(resolve, DISK_TIME)).then(steps);
}

/** The same, except that a query whose method can match nothing is answered at once. */
export function afterQuery<T>(query: Query | undefined, options: QueryOptions, steps: () => T): Promise<T> {
  return query && rulesOutMatch(query, options) ? resolvedWith(steps()) : afterDisk(steps);
}
