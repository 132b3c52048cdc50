import * as engine from "../engine";
import * as cacheStorage from "../engine/cache/cache-storage";
import * as classes from "../engine/classes";
import * as blobStream from "../engine/fetch/blob-stream";
import * as emptyBody from "../engine/fetch/empty-body";
import * as fetch from "../engine/fetch/fetch";
import * as response from "../engine/fetch/response";
import * as host from "../engine/host";
import * as watchers from "../engine/recording/watchers";
import * as readableStream from "../engine/streams/api/readable-stream";
import * as relay from "../engine/streams/relay";
import * as platformEvents from "./world/platform-events";

/**
 * The modules that an optional library gets from the worker, by their paths in src/. Of any other module that it
 * imports it carries a copy, so one that has state, or leads to the engine's classes, has to be here. The build reads
 * these keys.
 */
export const SHARED_MODULES: Record<string, object> = {
  "engine/index.ts": engine,
  "engine/cache/cache-storage.ts": cacheStorage,
  "engine/classes.ts": classes,
  "engine/fetch/blob-stream.ts": blobStream,
  "engine/fetch/empty-body.ts": emptyBody,
  "engine/fetch/fetch.ts": fetch,
  "engine/fetch/response.ts": response,
  "engine/host.ts": host,
  "engine/recording/watchers.ts": watchers,
  "engine/streams/api/readable-stream.ts": readableStream,
  "engine/streams/relay.ts": relay,
  "runtime/world/platform-events.ts": platformEvents,
};
