import { once } from "node:events";
import { createServer, type Server } from "node:http";
import sirv from "sirv";

export const LOOPBACK = "127.0.0.1";
const OWN_HOST = /^(127\.0\.0\.1|\[::1\]|([\w-]+\.)*localhost)(:\d+)?$/i;

/** A trace holds a person's code and data, so no other site may load it. */
const PRIVATE = {
  "Content-Type": "application/json",
  "Cache-Control": "no-store",
  "Cross-Origin-Resource-Policy": "same-origin",
};

/** Serves the files that are in `folder` now, any `trace` as /trace.json, and nothing else, on loopback. */
export async function startServer(folder: string, port: number, trace?: Uint8Array): Promise<Server> {
  // sirv lists the folder once, so a request's path is only ever a key into that list.
  const files = sirv(folder, {
    etag: true,
    setHeaders(response) {
      response.setHeader("Cache-Control", "no-cache");
      // The app's files are public, and a page on another port may embed them.
      response.setHeader("Access-Control-Allow-Origin", "*");
    },
  });
  const server = createServer((request, response) => {
    const refuse = (status: number, text: string): void =>
      void response.writeHead(status, { "Content-Type": "text/plain" }).end(`${text}\n`);
    response.setHeader("X-Content-Type-Options", "nosniff");
    // Another name for this address means that some site has pointed its DNS here.
    if (!OWN_HOST.test(request.headers.host ?? "")) return refuse(403, "Use localhost or 127.0.0.1.");
    if (request.method !== "GET" && request.method !== "HEAD") return refuse(405, "Only GET and HEAD are served.");
    if (trace && request.url?.split("?")[0] === "/trace.json") return void response.writeHead(200, PRIVATE).end(trace);
    // No file here is worth a range, and sirv throws on a malformed one.
    delete request.headers.range;
    try {
      files(request, response, () => refuse(404, "Not found."));
    } catch {
      refuse(404, "Not found.");
    }
  });
  await once(server.listen(port, LOOPBACK), "listening");
  return server;
}
