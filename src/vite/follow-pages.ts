import type { Server } from "node:http";
import { basename } from "node:path";
import type { ViteDevServer, WebSocketClient } from "vite";
import { openViewer } from "../cli/live/viewer";
import { findingLine } from "../cli/terminal";
import { decodeBatch } from "../record/live/batch";
import { Monitor } from "../record/pipelines/monitor";
import type { Recording } from "../record/pipelines/recording";
import { BATCH_MESSAGE } from "./contract";
import type { StreamscopeOptions } from "./vite";

const TICK = 100;
const NOTHING_IN_PAGE =
  "Nothing has been recorded, so nothing has been checked: no open page has made a stream, Request or Response, or called fetch(). " +
  "XMLHttpRequest, EventSource and WebSocket are not recorded, nor is code that runs in the dev server itself.";

/** Keeps what the dev server's pages record, prints its findings, and serves the viewer. Returns the undo. */
export function followPages(server: ViteDevServer, { open = false, port }: StreamscopeOptions): () => Promise<void> {
  const { logger, root } = server.config;
  const monitor = new Monitor({
    program: basename(root),
    ifNothingRecorded: NOTHING_IN_PAGE,
    onFinding: (finding) => logger.warn(findingLine(finding).trimEnd()),
  });
  const recordings = new WeakMap<object, Recording>();

  function recordingOf({ socket }: WebSocketClient): Recording {
    const known = recordings.get(socket);
    if (known) return known;
    const recording = monitor.newRecording();
    recordings.set(socket, recording);
    socket.once("close", () => guarded(() => monitor.conclude(recording)));
    return recording;
  }

  /** What a page sends must never bring the dev server down. */
  function guarded(work: () => unknown): void {
    try {
      work();
    } catch (error) {
      logger.warnOnce(`streamscope: part of a recording could not be read: ${(error as Error).message}`);
    }
  }

  server.ws.on(BATCH_MESSAGE, (data: string, client) =>
    guarded(() => recordingOf(client).take(decodeBatch(new Uint8Array(Buffer.from(data, "base64"))))),
  );
  const timer = setInterval(() => guarded(() => monitor.tick()), TICK).unref();

  let viewer: Promise<Server | void> | undefined;
  const serveViewer = (): void => {
    viewer = openViewer(monitor, { open, port }).catch((error: Error) => logger.error(`streamscope: ${error.message}`));
  };
  // After a restart, the last viewer has given up its port by the time that the new server listens.
  if (server.httpServer) server.httpServer.once("listening", serveViewer);
  else serveViewer();

  return async () => {
    clearInterval(timer);
    const opened = await viewer;
    opened?.close().closeAllConnections();
  };
}
