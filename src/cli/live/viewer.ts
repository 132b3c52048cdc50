import type { Server } from "node:http";
import type { Monitor } from "../../record/pipelines/monitor";
import { serializeTrace } from "../../trace/file";
import { FEED_PATH, LIVE_HASH, LIVE_TRACE_PATH } from "../../trace/live-feed";
import { startApp, type Showing } from "../serve";
import { sendJson, type PrivateRoutes } from "../server";
import { Feed } from "./feed";

/** Serves the live viewer on loopback, and prints its address. */
export function openViewer(monitor: Monitor, options: Pick<Showing, "open" | "port">): Promise<Server> {
  return startApp({ ...options, hash: LIVE_HASH, routes: liveRoutes(monitor), output: process.stderr });
}

export function liveRoutes(monitor: Monitor): PrivateRoutes {
  const feed = new Feed(monitor);
  return {
    [`/${FEED_PATH}`](response) {
      // The page tries again this many milliseconds after a restart.
      response.writeHead(200, { "Content-Type": "text/event-stream" }).write("retry: 1000\n\n");
      feed.add(response);
    },
    [`/${LIVE_TRACE_PATH}`](response, query) {
      const trace = query.has("pipeline") ? monitor.traceOf(Number(query.get("pipeline"))) : monitor.wholeTrace();
      if (trace) sendJson(response, serializeTrace(trace));
      else response.writeHead(404).end();
    },
  };
}
