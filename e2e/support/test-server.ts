import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";

/** A server on loopback for real programs to talk to. `files` maps more paths to their type and content. */
export async function startTestServer(files = {}) {
  const attempts = new Map();
  const endless = new Map();
  const routes = {
    async "/events"(_, response) {
      response.writeHead(200, { "Content-Type": "text/event-stream" });
      const text = Buffer.from(
        'id: 1\ndata: {"word":"héllo"}\n\nevent: tick\ndata: 世界\ndata: two\n\ndata: [DONE]\n\n',
      );
      for (let start = 0; start < text.length; start += 23) {
        response.write(text.subarray(start, start + 23));
        await sleep(10);
      }
      response.end();
    },
    "/json": (_, response) => response.writeHead(200, { "Content-Type": "application/json" }).end('{"ok":true}'),
    async "/echo"(request, response) {
      const { cookie, authorization, "content-type": type, "content-length": length } = request.headers;
      const body = String(await buffer(request));
      response.writeHead(200, { "Content-Type": "application/json", "Set-Cookie": ["a=secret-a", "b=secret-b"] });
      response.end(JSON.stringify({ method: request.method, cookie, authorization, type, length, body }));
    },
    "/mirror": (request, response) => request.pipe(response),
    "/redirect": (_, response) => response.writeHead(307, { Location: "/echo" }).end("moved"),
    "/gzip": (_, response) => response.writeHead(200, { "Content-Encoding": "gzip" }).end(gzipSync("unpacked")),
    "/empty": (_, response) => response.writeHead(204).end(),
    "/false-gzip": (_, response) => response.writeHead(200, { "Content-Encoding": "gzip" }).end("not packed at all"),
    "/false-length": (_, response) =>
      response.writeHead(200, { "Content-Length": 100, Connection: "close" }).end("short"),
    "/reset": (request) => request.socket.destroy(),
    "/cut": (request, response) => response.write("half", () => setTimeout(() => request.socket.destroy(), 50)),
    "/hang": (_, response) => response.write("first"),
    "/flaky"(request, response) {
      attempts.set(request.url, (attempts.get(request.url) ?? 0) + 1);
      if (attempts.get(request.url) % 2 === 1) response.writeHead(503).end("busy");
      else routes["/echo"](request, response);
    },
    /** Sends as fast as it may. /endless-state?id tells how far it got, and whether its reader has gone. */
    "/endless"(_, response, id) {
      const state = { sent: 0, closed: false };
      const piece = Buffer.alloc(65536);
      const pump = () => {
        do state.sent += piece.length;
        while (response.write(piece));
      };
      endless.set(id, state);
      response.on("drain", pump).on("close", () => (state.closed = true));
      pump();
    },
    "/endless-state": (_, response, id) => response.end(JSON.stringify(endless.get(id))),
  };
  const server = createServer((request, response) => {
    const [path, query] = request.url.split("?");
    response.sendDate = false;
    if (path in files) response.writeHead(200, { "Content-Type": files[path][0] }).end(files[path][1]);
    else if (path in routes) routes[path](request, response, query);
    else response.writeHead(404).end("missing");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
