/** Programs for the comparison with the browser, shared by the tests in Chromium and in Firefox. */

export const TRANSFORMER_CANCEL = `const upper = new TransformStream({
  transform: (text, controller) => controller.enqueue(text.toUpperCase()),
  cancel: (reason) => console.log("transformer hears", reason),
});
console.log("cancelling");
await upper.readable.cancel("enough");
console.log("done");`;

export const PUMP = `const response = await fetch("/tortoise.png");
const reader = response.body.getReader();
const stream = new ReadableStream({
  start(controller) {
    return (function pump() {
      return reader.read().then(({ done, value }) => {
        if (done) return controller.close();
        console.log(value.length, "bytes at", performance.now());
        controller.enqueue(value);
        return pump();
      });
    })();
  },
});
const blob = await new Response(stream).blob();
document.querySelector("img").src = URL.createObjectURL(blob);
console.log(blob.size, response.bodyUsed, performance.now());`;

/** Each races work that the browser does on its own tasks against the virtual clock, or leans on a stand-in. */
export const AGREEING = {
  "bodies of every kind, against a timer": `
    setTimeout(() => console.log("timer"), 1);
    const form = new FormData();
    form.append("file", new Blob(["x".repeat(500_000)]), "x.txt");
    const big = new Blob([new Uint8Array(4_000_000)]);
    console.log((await new Response(big).arrayBuffer()).byteLength);
    const { size: length, lastModified } = (await new Response(form).formData()).get("file");
    console.log(length, lastModified);
    console.log((await new Response(big.stream()).blob()).size);
    let size = 0;
    await new Response(big).body.pipeTo(new WritableStream({ write: (chunk) => void (size += chunk.length) }));
    console.log(size, await Response.json({ a: 1 }).clone().json(), performance.now());`,
  "compression, against a timer": `
    setTimeout(() => console.log("timer"), 1);
    const text = "the quick brown fox ".repeat(50_000);
    const packed = new Response(text).body.pipeThrough(new CompressionStream("gzip"));
    const back = await new Response(packed.pipeThrough(new DecompressionStream("gzip"))).text();
    console.log(back === text, performance.now());`,
  "a body that waits on timers": `
    let count = 0;
    const slow = new Response(new ReadableStream({
      async pull(controller) {
        await new Promise((resolve) => setTimeout(resolve, 1000));
        if (++count > 40) controller.close();
        else controller.enqueue(new Uint8Array(10));
      },
    }));
    const sizes = await Promise.all([slow.clone().arrayBuffer(), slow.arrayBuffer()]);
    console.log(sizes.map((buffer) => buffer.byteLength), performance.now());`,
  "redirects, uploads and aborts": `
    sim.route("POST /old", { redirect: "/echo" });
    sim.route("/echo", ({ body, headers }) => ({ body: body + " as " + headers["content-type"] }));
    const request = new Request("/old", { method: "POST", body: "hello" });
    const pending = fetch(request);
    console.log(request.bodyUsed, request.url, request instanceof Request, request.constructor === Request);
    const response = (await pending).clone();
    console.log(response.url, response.redirected, response.type, response.ok, await response.text());
    try { response.headers.set("a", "b"); } catch (error) { console.log(error.name); }
    await fetch(request).catch((error) => console.log(error.name));
    await fetch("/a", { signal: AbortSignal.timeout(5) }).catch((error) => console.log(error.name, performance.now()));
    const film = (await fetch("/film.mp4", { signal: AbortSignal.timeout(300) })).body.getReader({ mode: "byob" });
    try { for (;;) console.log((await film.read(new Uint8Array(200_000))).value.length); }
    catch (error) { console.log(error.name, performance.now()); }
    const late = await fetch("/film.mp4", { signal: AbortSignal.timeout(300) });
    await late.text().catch((error) => console.log(error.name, performance.now()));
    console.log((await fetch("/a", { method: "HEAD" })).body, await (await fetch("data:,hi")).text());
    sim.offline();
    await fetch("/a").catch((error) => console.log(error.name));`,
  "a service worker with a cache": `
    self.onfetch = (event) => event.respondWith((async () => {
      const hit = await caches.match(event.request);
      console.log(event.request.mode, event.request.destination, hit?.url, performance.now());
      if (hit) return hit;
      const response = await fetch(event.request);
      const cache = await caches.open("v1");
      event.waitUntil(cache.put(event.request, response.clone()));
      return response;
    })());
    console.log(await sim.visit("/index.html"));
    await new Promise((resolve) => setTimeout(resolve, 100));
    console.log(await sim.visit("/index.html"));`,
  "a real stall": `console.log("before");\nawait new Response(new ReadableStream()).text();`,
  "a rejection that nothing handles": `const used = new Response("a");\nawait used.text();\nused.text();`,
};
