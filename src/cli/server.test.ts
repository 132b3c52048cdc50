import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, expect, test } from "vitest";
import { sendJson, startServer } from "./server";

const root = mkdtempSync(join(tmpdir(), "streamscope-"));
let server, plain;

beforeAll(async () => {
  mkdirSync(join(root, "app"));
  writeFileSync(join(root, "app/index.html"), "app");
  writeFileSync(join(root, "app/.hidden"), "secret");
  writeFileSync(join(root, "beside.txt"), "secret");
  server = await startServer(join(root, "app"), 0, { "/trace.json": (response) => sendJson(response, "trace") });
  plain = await startServer(join(root, "app"), 0);
});
afterAll(() => {
  for (const one of [server, plain]) one.close();
  rmSync(root, { recursive: true });
});

// Not fetch(), which would tidy the path.
function get(path, options = {}, from = server) {
  return new Promise((resolve, reject) => {
    const target = { host: "127.0.0.1", port: from.address().port, path, agent: false, ...options };
    request(target, async (response) => {
      resolve({ status: response.statusCode, headers: response.headers, body: await text(response) });
    })
      .on("error", reject)
      .end();
  });
}

test("listens on loopback only", () => {
  expect(server.address().address).toBe("127.0.0.1");
});

test("lets other origins load the app, but not the trace", async () => {
  expect(await get("/")).toMatchObject({ body: "app", headers: { "access-control-allow-origin": "*" } });
  const { body, headers } = await get("/trace.json");
  expect(body).toBe("trace");
  expect(headers).not.toHaveProperty("access-control-allow-origin");
  expect(headers).toMatchObject({ "cross-origin-resource-policy": "same-origin", "cache-control": "no-store" });
  expect((await get("/trace.json", {}, plain)).status).toBe(404);
});

test.each(["/../beside.txt", "/%2e%2e/beside.txt", "/..%2fbeside.txt", "/..\\beside.txt", "/.hidden", "/%", "/%00"])(
  "serves nothing for %s",
  async (path) => expect((await get(path)).status).toBe(404),
);

test("refuses another host name and other methods, and ignores a range", async () => {
  expect((await get("/trace.json", { headers: { Host: "site.example" } })).status).toBe(403);
  expect((await get("/trace.json", { method: "POST" })).status).toBe(405);
  expect((await get("/", { headers: { Range: "bytes=9-1" } })).body).toBe("app");
});
