// Relays server-sent events from an upstream that never ends, and has a few routes that go wrong.
import { createServer } from "node:http";
import { serve } from "@hono/node-server";
import { EventSourceParserStream } from "eventsource-parser/stream";
import { Hono } from "hono";
import { streamSSE } from "hono/streaming";

const origin = createServer((request, response) => {
  if (request.url === "/json") return void response.end('{"ok":true}');
  let count = 0;
  const timer = setInterval(() => response.write(`data: word ${++count}\n\n`), 100);
  response.on("close", () => clearInterval(timer));
});
await new Promise((resolve) => origin.listen(0, "127.0.0.1", resolve));
const originUrl = `http://127.0.0.1:${origin.address().port}`;

const app = new Hono();
app.onError((error, c) => c.text(error.message, 500));

app.get("/chat", async (c) => {
  const upstream = await fetch(`${originUrl}/events`, { signal: c.req.raw.signal });
  const messages = upstream.body.pipeThrough(new TextDecoderStream()).pipeThrough(new EventSourceParserStream());
  return streamSSE(
    c,
    async (events) => {
      for await (const message of messages) await events.writeSSE({ data: message.data.toUpperCase() });
    },
    () => {},
  );
});

app.get("/once", async (c) => c.json(await (await fetch(`${originUrl}/json`)).json()));

app.get("/twice", async (c) => {
  const reply = await fetch(`${originUrl}/json`);
  await reply.text(); // first
  return c.json(await reply.json()); // second
});

app.get("/silent", () => new Response(new ReadableStream({ start: (sink) => sink.enqueue(new Uint8Array(1)) })));

serve({ fetch: app.fetch, port: 0, hostname: "127.0.0.1" }, ({ port }) => console.log(`Listening on port ${port}.`));
