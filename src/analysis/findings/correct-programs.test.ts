import { expect, test } from "vitest";
import { samplesIn } from "../../runtime/test-support/samples";
import { casesIn } from "./test-support/cases";
import { findingsOf, problemsOf } from "./test-support/marked";
import { PRELUDE } from "./test-support/prelude";

test.each([
  [
    "a cancel while pull() is waiting",
    `
    const reader = counter(9).getReader();
    await reader.read();
    await sleep(1);
    await reader.cancel("enough");
    console.log(await reader.read());`,
  ],
  [
    "a cancel inside a read loop",
    `
    const reader = counter(9).getReader();
    for (let step; !(step = await reader.read()).done; ) if (step.value === 2) await reader.cancel();`,
  ],
  [
    "a break with a slow transform upstream",
    `
    const slow = new TransformStream({ async transform(n, c) { await sleep(8); c.enqueue(n); } }, {}, { highWaterMark: 2 });
    for await (const n of counter(9).pipeThrough(slow)) if (n === 2) break;`,
  ],
  [
    "a cancel that stops a pipeTo()",
    `
    const { readable, writable } = new TransformStream();
    const piping = counter(9).pipeTo(writable).catch(ignore);
    const reader = readable.getReader();
    await reader.read();
    await reader.cancel(new Error("enough"));
    await piping;`,
  ],
  [
    "a cancel with no reason that stops a pipeTo()",
    `
    const { readable, writable } = new TransformStream();
    const piping = counter(9).pipeTo(writable).catch(ignore);
    for await (const n of readable) break;
    await piping;`,
  ],
  ["a cancel of an unwanted body", `await (await fetch("/film.mp4")).body.cancel();`],
  [
    "preventClose",
    `
    const sink = slowSink();
    await counter(2).pipeTo(sink, { preventClose: true });
    await counter(2).pipeTo(sink, { preventClose: true });`,
  ],
  [
    "both clones read, one after the other",
    `
    const response = await fetch("/film.mp4");
    const copy = response.clone();
    await response.blob();
    await copy.blob();`,
  ],
  ["both branches cancelled", `await Promise.all(counter(9).tee().map((branch) => branch.cancel()));`],
  [
    "one branch cancelled and the other read",
    `
    const [left, right] = counter(9).tee();
    const cancelling = left.cancel();
    await right.pipeTo(new WritableStream());
    await cancelling;`,
  ],
  [
    "a spare request kept for a retry",
    `
    const order = new Request("/orders", { method: "POST", body: "lamp" });
    if (!(await fetch(order.clone())).ok) await fetch(order);`,
  ],
  [
    "a spare response kept for a fallback",
    `
    const response = await fetch("/data.json");
    const spare = response.clone();
    await response.json().catch(() => spare.text());`,
  ],
  ["a response whose body is not wanted", `console.log((await fetch("/index.html")).status);`],
  [
    "an aborted fetch",
    `
    const response = await fetch("/film.mp4", { signal: AbortSignal.timeout(300) });
    await response.blob().catch(ignore);`,
  ],
  [
    "a pipe stopped by its signal",
    `
    const stop = new AbortController();
    setTimeout(() => stop.abort(new Error("the user left")), 30);
    await counter(99).pipeThrough(new TransformStream()).pipeTo(slowSink(), { signal: stop.signal }).catch(ignore);`,
  ],
  [
    "a fetch aborted with a reason of its own",
    `
    const stop = new AbortController();
    const response = await fetch("/film.mp4", { signal: stop.signal });
    setTimeout(() => stop.abort("the user left"), 200);
    await response.blob().catch(ignore);`,
  ],
  [
    "an aborted writer",
    `
    const writer = slowSink().getWriter();
    const writes = [writer.write(1), writer.write(2)];
    await writer.abort("enough");
    await Promise.allSettled(writes);`,
  ],
  [
    "a transform that terminates",
    `
    const firstTwo = new TransformStream({ transform(n, c) { c.enqueue(n); if (n === 2) c.terminate(); } });
    await Promise.allSettled([counter(9).pipeTo(firstTwo.writable), firstTwo.readable.pipeTo(new WritableStream())]);`,
  ],
  [
    "a short list enqueued at once",
    `
    const letters = new ReadableStream({ start(c) { for (const letter of "abcdefghijklmnopqrstuvwxyz") c.enqueue(letter); c.close(); } });
    await letters.pipeTo(slowSink());`,
  ],
  [
    "a page of rows for each pull()",
    `
    let page = 0;
    const rows = new ReadableStream({ async pull(c) {
      await sleep(5);
      for (let n = 0; n < 20; n++) c.enqueue(n);
      if (++page === 3) c.close();
    } }, { highWaterMark: 4 });
    await rows.pipeTo(slowSink());`,
  ],
  [
    "a transform that splits chunks",
    `
    const split = new TransformStream({ transform(text, c) { for (const letter of text) c.enqueue(letter); } });
    await counter(2, () => "x".repeat(200)).pipeThrough(split).pipeTo(slowSink());`,
  ],
  [
    "a source that watches desiredSize",
    `
    await new ReadableStream({ async start(c) {
      for (let n = 0; n < 30; n++) { while (c.desiredSize <= 0) await sleep(1); c.enqueue(n); }
      c.close();
    } }, { highWaterMark: 4 }).pipeTo(slowSink());`,
  ],
  [
    "a few writes that are not awaited",
    `
    const writer = slowSink().getWriter();
    for (const n of [1, 2, 3, 4]) writer.write(n);
    await writer.close();`,
  ],
  [
    "large chunks under a small byte limit",
    `
    const writer = slowSink(new ByteLengthQueuingStrategy({ highWaterMark: 16 })).getWriter();
    for (let n = 0; n < 20; n++) { await writer.ready; writer.write(new Uint8Array(2_000_000)); }
    await writer.close();`,
  ],
  [
    "a timeout that releases the lock",
    `
    const stream = counter(2);
    const reader = stream.getReader();
    await Promise.race([reader.read().catch(ignore), sleep(1)]);
    reader.releaseLock();
    await stream.pipeTo(new WritableStream());`,
  ],
  [
    "a timeout that cancels",
    `
    const reader = new ReadableStream().getReader();
    if (!(await Promise.race([reader.read(), sleep(10)]))) await reader.cancel();`,
  ],
  [
    "a heartbeat that keeps its read",
    `
    const reader = counter(3).getReader();
    for (let pending = reader.read(); ; ) {
      const step = await Promise.race([pending, sleep(2)]);
      if (step?.done) break;
      if (step) pending = reader.read();
    }`,
  ],
  [
    "two streams merged by a race",
    `
    const pending = new Map([counter(3), counter(5)].map((s) => s.getReader()).map((r) => [r, r.read().then((step) => [r, step])]));
    while (pending.size) {
      const [reader, step] = await Promise.race(pending.values());
      if (step.done) pending.delete(reader);
      else pending.set(reader, reader.read().then((step) => [reader, step]));
    }`,
  ],
  [
    "reads that overlap",
    `
    const reader = counter(6).getReader();
    const reads = [reader.read(), reader.read()];
    while (!(await reads.shift()).done) reads.push(reader.read());`,
  ],
  [
    "JSON that is kept until it parses",
    `
    let text = "";
    for await (const piece of ReadableStream.from(['{"a":', '[1,', '2]}'])) {
      try { console.log(JSON.parse((text += piece))); text = ""; } catch {}
    }`,
  ],
  ["a body that is not JSON, caught", `await new Response("<p>").json().catch(ignore);`],
  [
    "binary chunks shown as text",
    `
    for await (const chunk of (await fetch("/logo.png")).body) new TextDecoder().decode(chunk);`,
  ],
  [
    "a redirect that sends a body again",
    `
    sim.route("/old", { status: 307, headers: { location: "/new" } });
    await (await fetch("/old", { method: "POST", body: new Uint8Array(100_000) })).text();`,
  ],
  [
    "a worker that caches as it goes",
    `
    self.onfetch = (event) => event.respondWith((async () => {
      const cache = await caches.open("v1");
      const hit = await cache.match(event.request);
      if (hit) return hit;
      const response = await fetch(event.request);
      event.waitUntil(cache.put(event.request, response.clone()));
      return response;
    })());`,
  ],
])("%s gets no error and no warning", async (_, program) => {
  expect(await problemsOf(PRELUDE + program)).toEqual([]);
});

const THROWS_ON_PURPOSE = "Hearing of unhandled rejections";
const WITHOUT_WAIT_UNTIL = ["Cache as you go, in the old style", "Stale while revalidate", "Network first"];
const samples = ["everyday.md", "service-workers.md"].flatMap(samplesIn);

test.each(samples.filter(({ title }) => title !== THROWS_ON_PURPOSE))(
  "the sample $title gets no error, and no warning that it does not deserve",
  async ({ title, source }) => {
    const kinds = (await problemsOf(source)).map(({ kind }) => kind);
    expect(kinds).toEqual(WITHOUT_WAIT_UNTIL.includes(title) ? ["unawaited-work"] : []);
  },
);

test.each(casesIn("correct"))("the case $name gets no finding", async ({ source }) => {
  expect(await findingsOf(source)).toEqual([]);
});
