import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import sirv from "sirv";

export const LOOPBACK = "127.0.0.1";
const OWN_HOST = /^(127\.0\.0\.1|\[::1\]|([\w-]+\.)*localhost)(:\d+)?$/i;

/** What holds a person's code and data, by its path. Only the app's own pages may load these. */
export type PrivateRoutes = Record<string, (response: ServerResponse, query: URLSearchParams) => void>;

export function sendJson(response: ServerResponse, body: string | Uint8Array): void {
  response.writeHead(200, { "Content-Type": "application/json" }).end(body);
}

/** Serves the files that are in `folder` now, the routes, and nothing else, on loopback. */
export async function startServer(folder: string, port: number, routes: PrivateRoutes = {}): Promise<Server> {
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
    const [path, query] = (request.url ?? "").split("?");
    if (Object.hasOwn(routes, path)) {
      if (isFromAnotherSite(request)) return refuse(403, "Only Streamscope's own page may load this.");
      response.setHeader("Cache-Control", "no-store").setHeader("Cross-Origin-Resource-Policy", "same-origin");
      return routes[path](response, new URLSearchParams(query));
    }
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

/** Such a page could not read the answer, but it should not even set this process to work. */
function isFromAnotherSite({ headers }: IncomingMessage): boolean {
  const { origin = `http://${headers.host}`, "sec-fetch-site": site = "none" } = headers;
  return origin !== `http://${headers.host}` || (site !== "none" && site !== "same-origin");
}
