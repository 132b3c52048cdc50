import { serve } from "@hono/node-server";
import { Hono } from "hono";

const app = new Hono();
app.onError((error, c) => c.text(error.message, 500));
app.use(async (c, next) => {
  await c.req.raw.text();
  await next();
});
app.post("/", async (c) => c.json(await c.req.json()));
const server = serve({ fetch: app.fetch, port: 0, hostname: "127.0.0.1" }, async ({ port }) => {
  const response = await fetch(`http://127.0.0.1:${port}/`, { method: "POST", body: "{}" });
  console.log(response.status, await response.text());
  server.close();
});
