import { expect, test } from "vitest";
import { expectMarked, findingsOf } from "./test-support/marked";
import { PRELUDE } from "./test-support/prelude";

test.each([
  [
    "fetch() sent the request",
    "body-used",
    /fetch\(\) on line 3 sent it/,
    `
    const order = new Request("/orders", { method: "POST", body: "lamp" });
    await fetch(order); // cause
    await fetch(order).catch(ignore); // effect`,
  ],
  [
    "new Request() took the body",
    "body-used",
    /new Request\(\) on line 3 took it over/,
    `
    const order = new Request("/orders", { method: "POST", body: "lamp" });
    const signed = new Request(order, { headers: { "x-key": "1" } }); // cause
    await order.text().catch(ignore); // effect`,
  ],
  [
    "a pipe read it",
    "body-used",
    /pipeTo\(\) on line 3/,
    `
    const response = new Response("abc");
    await response.body.pipeTo(new WritableStream()); // cause
    await response.blob(); // effect`,
  ],
  [
    "a loop read it",
    "body-used",
    /for await loop on line 3/,
    `
    const response = new Response("abc");
    for await (const chunk of response.body) console.log(chunk.length); // cause
    response.clone(); // effect`,
  ],
  [
    "it was cancelled",
    "body-used",
    /cancel\(\) on line 3 cancelled it/,
    `
    const response = new Response("abc");
    await response.body.cancel(); // cause
    await response.text(); // effect`,
  ],
  [
    "two responses share a stream",
    "body-used",
    /text\(\) on line 4/,
    `
    const upstream = new Response("abc");
    const wrapped = new Response(upstream.body, upstream);
    await wrapped.text(); // cause
    await upstream.text(); // effect`,
  ],
  [
    "a used stream becomes a body",
    "body-used",
    /new Response\(\) cannot/,
    `
    const upstream = new Response("abc");
    await upstream.text(); // cause
    new Response(upstream.body); // effect`,
  ],
  [
    "a service worker clones too late",
    "body-used",
    /respondWith\(\) on line 3 gave it to the page/,
    `
    self.onfetch = (event) => {
      event.respondWith(fetch(event.request).then((response) => { // cause
        caches.open("v1").then((cache) => {
          cache.put(event.request, response.clone()); // effect
        }).catch(ignore);
        return response;
      }));
    };`,
  ],
  [
    "a chain of calls spans lines",
    "body-used",
    /json\(\) on line 4/,
    `
    const response = Response.json(1);
    response
      .json() // cause
      .then(() =>
        response
          .text() // effect
          .catch(ignore));`,
  ],
  [
    "the mistake is made in a loop",
    "body-used",
    /line 4/,
    `
    for (let i = 0; i < 30; i++) {
      const response = new Response("abc");
      await response.text(); // cause
      await response.text().catch(ignore); // effect
    }`,
  ],
  [
    "the old body is kept past clone()",
    "locked",
    /look up \.body again/,
    `
    const response = new Response("abc");
    const { body } = response;
    response.clone(); // cause
    body.getReader(); // effect`,
  ],
  [
    "a transform is used twice",
    "locked",
    /a new transform for each pipe/,
    `
    const decoder = new TextDecoderStream();
    new Response("a").body.pipeThrough(decoder); // cause
    new Response("b").body.pipeThrough(decoder); // effect`,
  ],
  [
    "a locked stream is cancelled",
    "locked",
    /reader\.cancel\(\) instead/,
    `
    const stream = counter(3);
    const reader = stream.getReader(); // cause
    await reader.read();
    await stream.cancel().catch(ignore); // effect`,
  ],
  [
    "a branch of tee() is forgotten",
    "unread-branch",
    /audit is never read, and holds 5 chunks/,
    `
    const [shown, audit] = counter(5).tee(); // cause
    const doubled = shown.pipeThrough(new TransformStream());
    for await (const n of doubled) console.log(n); // effect`,
  ],
  [
    "a branch is dropped after one chunk",
    "unread-branch",
    /read only in part/,
    `
    const [head, whole] = counter(6, () => new Uint8Array(100)).tee(); // cause
    const sniffer = head.getReader();
    await sniffer.read();
    sniffer.releaseLock();
    await new Response(whole).bytes(); // effect`,
  ],
  [
    "the original is forgotten",
    "unread-branch",
    /response is never read, and holds 200 kB/,
    `
    const response = new Response(new Uint8Array(200_000));
    const copy = response.clone(); // cause
    await copy.arrayBuffer(); // effect`,
  ],
  [
    "a transform makes strings",
    "not-bytes",
    /is a string/,
    `
    const lines = new TransformStream({ transform(n, controller) {
      controller.enqueue(n + "\\n"); // cause
    } });
    const response = new Response(counter(2).pipeThrough(lines));
    await response.clone().text().catch(ignore); // effect
    await response.text().catch(ignore);`,
  ],
  [
    "a writer writes strings",
    "not-bytes",
    /is a string/,
    `
    const { readable, writable } = new TransformStream();
    const writer = writable.getWriter();
    writer.write("a").catch(ignore); // cause
    await new Response(readable).text(); // effect`,
  ],
  [
    "text is decoded twice",
    "not-bytes",
    /leave the decoder out/,
    `
    const text = new Response("a").body.pipeThrough(new TextDecoderStream()); // cause
    const again = text.pipeThrough(new TextDecoderStream());
    await again.getReader().read(); // effect`,
  ],
  [
    "a byte stream is given a string",
    "not-bytes",
    /byte stream/,
    `
    const stream = new ReadableStream({ type: "bytes", pull(controller) {
      controller.enqueue("a"); // effect
    } });
    await stream.getReader().read().catch(ignore);`,
  ],
  [
    "a generator is a body",
    "stringified-body",
    /ReadableStream\.from/,
    `
    async function* parts() { yield bytes("a"); }
    await fetch("/upload", { method: "POST", body: parts() }); // effect`,
  ],
  [
    "an array of chunks is given as a body",
    "stringified-body",
    /joined by commas.*new Blob/,
    `
    const whole = new Response([bytes("a"), bytes("b")]); // cause
    await whole.text(); // effect`,
  ],
  [
    "a source uses its buffer again",
    "detached-buffer",
    /The byte stream on line 4/,
    `
    const scratch = new Uint8Array(4);
    const stream = new ReadableStream({ type: "bytes", start(controller) {
      controller.enqueue(scratch); // cause
      controller.enqueue(scratch); // effect
    } });`,
  ],
  [
    "a view is made of a detached buffer",
    "detached-buffer",
    /read\(\) on line 4/,
    `
    const reader = new Response("abcdef").body.getReader({ mode: "byob" });
    const buffer = new ArrayBuffer(4);
    await reader.read(new Uint8Array(buffer)); // cause
    try {
      await reader.read(new Uint8Array(buffer)); // effect
    } catch {}`,
  ],
  [
    "a detached buffer is sliced",
    "detached-buffer",
    /read\(\) on line 5/,
    `
    const source = { type: "bytes", pull: (controller) => controller.enqueue(new Uint8Array(1)) };
    const reader = new ReadableStream(source).getReader({ mode: "byob" });
    const scratch = new Uint8Array(8);
    await reader.read(scratch); // cause
    scratch.slice(0, 1); // effect`,
  ],
  [
    "a detached buffer is silently decoded",
    "detached-buffer",
    /value\.buffer/,
    `
    const scratch = new Uint8Array(8);
    await new Response("abc").body.getReader({ mode: "byob" }).read(scratch); // cause
    console.log(new TextDecoder().decode(scratch)); // effect`,
  ],
  [
    "a transform decodes each chunk anew",
    "split-character",
    /only part of a character/,
    `
    const whole = bytes("añb😀c");
    const decode = new TransformStream({ transform(chunk, controller) {
      controller.enqueue(new TextDecoder().decode(chunk)); // effect
    } });
    const pieces = ReadableStream.from([whole.slice(0, 2), whole.slice(2, 6), whole.slice(6)]);
    await pieces.pipeThrough(decode).pipeTo(new WritableStream());`,
  ],
  [
    "a sink parses each chunk",
    "split-json",
    /only the part/,
    `
    await ReadableStream.from(['{"a":[1,', '2]}'].map(bytes)).pipeTo(new WritableStream({ write(chunk) {
      try {
        JSON.parse(new TextDecoder().decode(chunk)); // effect
      } catch {}
    } }));`,
  ],
  [
    "a POST is cached",
    "refused-argument",
    /request\.method === "GET"/,
    `
    const request = new Request("/a", { method: "POST", body: "a" }); // cause
    const response = await fetch("/film.mp4");
    await (await caches.open("v1")).put(request, response.clone()).catch(ignore); // effect
    await response.blob();`,
  ],
  [
    "a 206 is cached",
    "refused-argument",
    /Skip the cache for a 206/,
    `
    const part = new Response("a", { status: 206 }); // cause
    await (await caches.open("v1")).put("/a", part); // effect`,
  ],
  [
    "Vary: * is cached",
    "refused-argument",
    /Vary names the headers/,
    `
    const varied = new Response("a", { headers: { vary: "*" } }); // cause
    await (await caches.open("v1")).put("/a", varied); // effect`,
  ],
  [
    "a GET has a body",
    "refused-argument",
    /"POST"/,
    `
    await fetch("/a", { body: "a" }); // effect`,
  ],
])("finds it when %s", async (_, kind, words, program) => {
  expect((await expectMarked(PRELUDE + program, kind)).message).toMatch(words);
});

test("lists the other lines that one cause fails", async () => {
  const findings = await findingsOf(`const response = new Response("a");
    await response.text();
    await response.json().catch(() => {});
    await response.blob().catch(() => {});`);
  expect(findings.map(({ effect, repeats }) => [effect, ...repeats].map(({ site }) => site.line))).toEqual([[3, 4]]);
});

test("tells two mistakes apart", async () => {
  const findings = await findingsOf(`const [a, b] = [new Response("a"), new Response("b")];
    await a.text();
    b.body.getReader();
    await a.text().catch(() => {});
    await b.text().catch(() => {});`);
  expect(findings.map(({ kind, cause }) => [kind, cause.site.line])).toEqual([
    ["body-used", 2],
    ["locked", 3],
  ]);
});
