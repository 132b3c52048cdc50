import { serve } from "@hono/node-server";
import { Hono } from "hono";
import { compress } from "hono/compress";
import { getCookie, setCookie } from "hono/cookie";
import { streamSSE, streamText } from "hono/streaming";

const app = new Hono();
app.use("/packed", compress());
app.get("/packed", (c) => c.text("packed ".repeat(500)));
app.get("/words", (c) =>
  streamText(c, async (stream) => {
    for (const word of ["one", "two", "three"]) await stream.writeln(word).then(() => stream.sleep(5));
  }),
);
app.get("/ticks", (c) => streamSSE(c, (stream) => stream.writeSSE({ event: "tick", data: "1" })));
app.post("/shout", (c) => {
  const shout = new TransformStream({ transform: (text, controller) => controller.enqueue(text.toUpperCase()) });
  setCookie(c, "seen", getCookie(c, "name"));
  return c.body(
    c.req.raw.body.pipeThrough(new TextDecoderStream()).pipeThrough(shout).pipeThrough(new TextEncoderStream()),
  );
});
app.post("/form", async (c) => c.json(Object.keys(await c.req.parseBody())));
app.get("/proxy", () => fetch(`${process.argv[2]}/json`));

console.log(await (await app.request("/words")).text());

const server = serve({ fetch: app.fetch, port: 0, hostname: "127.0.0.1" }, async ({ port }) => {
  const call = (path, init) => fetch(`http://127.0.0.1:${port}${path}`, init);
  for (const path of ["/words", "/ticks", "/proxy", "/nowhere"]) {
    const response = await call(path);
    console.log(response.status, response.headers.get("content-type"), JSON.stringify(await response.text()));
  }
  const packed = await call("/packed");
  console.log(packed.headers.get("content-encoding"), (await packed.text()).length);
  const shouted = await call("/shout", { method: "POST", body: "quiet", headers: { Cookie: "name=ada" } });
  console.log(await shouted.text(), shouted.headers.getSetCookie());
  const form = new FormData();
  form.append("file", new Blob(["abc"]), "a.txt");
  console.log(await (await call("/form", { method: "POST", body: form })).json());
  server.close();
});
