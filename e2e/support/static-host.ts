import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import sirv from "sirv";

export const SUB_PATH = "/docs/tools/scope/";
const TYPES = { html: "text/html", js: "text/javascript", json: "application/json" };

export interface StaticHost {
  origin: string;
  /** Files to serve besides the built site, by path. */
  files: Map<string, string | Buffer>;
  close(): void;
}

/** The plainest of hosts, on loopback: the built site under a sub-path, with no CORS header. */
export async function startStaticHost(): Promise<StaticHost> {
  const site = sirv(fileURLToPath(new URL("../../dist/app", import.meta.url)));
  const files = new Map<string, string | Buffer>();
  const server = createServer((request, response) => {
    const path = request.url.split("?")[0];
    if (files.has(path)) {
      response.writeHead(200, { "Content-Type": TYPES[path.split(".").at(-1)] ?? "text/plain" }).end(files.get(path));
    } else if (path.startsWith(SUB_PATH)) {
      request.url = path.slice(SUB_PATH.length - 1);
      site(request, response);
    } else response.writeHead(404).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    files,
    close: () => server.close().closeAllConnections(),
  };
}
