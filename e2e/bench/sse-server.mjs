// A Hono server that answers each request with 20 events, and calls itself. After each of the request counts in its
// arguments, it prints the milliseconds so far and the bytes that it holds.
import { get } from "node:http";
import { serve } from "@hono/node-server";
import { Hono } from "hono";
import { streamSSE } from "hono/streaming";

const app = new Hono();
app.get("/", (c) =>
  streamSSE(c, async (events) => {
    for (let index = 0; index < 20; index++) await events.writeSSE({ data: "t" });
  }),
);
const server = serve({ fetch: app.fetch, port: 0, hostname: "127.0.0.1" }, async ({ port }) => {
  const start = performance.now();
  let count = 0;
  for (const goal of process.argv.slice(2).map(Number)) {
    for (; count < goal; count++) {
      await new Promise((resolve) => get(`http://127.0.0.1:${port}/`, (reply) => reply.resume().on("end", resolve)));
    }
    console.log(JSON.stringify({ time: performance.now() - start, memory: process.memoryUsage.rss() }));
  }
  server.close();
});
