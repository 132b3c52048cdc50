import { expect, test } from "vitest";
import { expectMarked } from "./test-support/marked";
import { PRELUDE } from "./test-support/prelude";

test.each([
  [
    "a source never closes",
    "stall",
    /never closes it/,
    `
    const stream = new ReadableStream({ start(controller) {
      controller.enqueue(bytes("a")); // cause
    } });
    const decoded = stream.pipeThrough(new TextDecoderStream());
    for await (const text of decoded) console.log(text); // effect`,
  ],
  [
    "a pull() skips a chunk",
    "stall",
    /returned without enqueuing/,
    `
    const rows = ["a", "", "b"];
    const stream = new ReadableStream({
      pull(controller) { // cause
        const row = rows.shift();
        if (row) controller.enqueue(row);
      },
    }, { highWaterMark: 0 });
    const reader = stream.getReader();
    await reader.read();
    await Promise.race([reader.read(), sleep(100)]); // effect`,
  ],
  [
    "a pump forgets to close",
    "stall",
    /copy/,
    `
    const reader = counter(2, () => bytes("a")).getReader();
    const copy = new ReadableStream({ async start(controller) {
      for (let step; !(step = await reader.read()).done; ) {
        controller.enqueue(step.value); // cause
      }
    } });
    await new Response(copy).text(); // effect`,
  ],
  [
    "the root lies behind a pump and a tee",
    "stall",
    /upstream/,
    `
    const upstream = new ReadableStream({ start(controller) {
      controller.enqueue(1); // cause
    } });
    const [left, right] = upstream.tee();
    right.cancel();
    const reader = left.getReader();
    const copy = new ReadableStream({ async pull(controller) { controller.enqueue((await reader.read()).value); } });
    await copy.pipeTo(new WritableStream()); // effect`,
  ],
  [
    "a pipe is awaited before its output is read",
    "stall",
    /Nothing reads gzip\.readable/,
    `
    const gzip = new TransformStream();
    await counter(3).pipeTo(gzip.writable); // effect
    await gzip.readable.pipeTo(new WritableStream());`,
  ],
  [
    "the reader leaves without cancelling",
    "stall",
    /let go of/,
    `
    const channel = new TransformStream();
    const sending = counter(9).pipeTo(channel.writable); // effect
    const reader = channel.readable.getReader();
    await reader.read();
    reader.releaseLock(); // cause
    await sending;`,
  ],
  [
    "preventClose is never followed by a close",
    "stall",
    /after the last pipe/,
    `
    const { readable, writable } = new TransformStream();
    counter(2, () => bytes("a")).pipeTo(writable, { preventClose: true }); // cause
    await new Response(readable).text(); // effect`,
  ],
  [
    "a sink never answers",
    "stall",
    /write\(\) of socket on line 3 never finishes/,
    `
    const socket = new WritableStream({
      write: () => new Promise(ignore), // cause
    });
    await counter(3).pipeTo(socket); // effect`,
  ],
  [
    "a loop over one branch breaks",
    "stall",
    /leaving the for await loop/i,
    `
    const [left, right] = counter(9).tee(); // cause
    for await (const n of left) break; // effect`,
  ],
  [
    "a byte source closes and keeps the buffer",
    "stall",
    /respond\(0\)/,
    `
    const stream = new ReadableStream({ type: "bytes", pull(controller) {
      controller.close(); // cause
    } });
    await stream.getReader({ mode: "byob" }).read(new Uint8Array(4)); // effect`,
  ],
  [
    "closed is awaited with chunks unread",
    "stall",
    /reader\.closed/,
    `
    const reader = new Response("abc").body.getReader();
    await reader.closed; // effect`,
  ],
  [
    "a plain promise never settles",
    "stall",
    /nothing settles/,
    `
    await new Promise(ignore); // effect`,
  ],
  [
    "a timeout is built by hand",
    "stall",
    /given up on/,
    `
    const within = (promise, ms) => new Promise((resolve) => { promise.then(resolve); setTimeout(resolve, ms); });
    const reader = new ReadableStream({ start(c) { setTimeout(() => c.enqueue("a"), 50); } }).getReader();
    await within(reader.read(), 10); // cause
    await within(reader.read(), 100); // effect`,
  ],
  [
    "a timed-out read loses one chunk of many",
    "discarded-data",
    /took chunk 1/,
    `
    const reader = counter(3).getReader();
    await Promise.race([reader.read(), sleep(1)]); // cause
    while (!(await reader.read()).done); // effect`,
  ],
  [
    "a reader cancels where it should release",
    "discarded-data",
    /releaseLock/,
    `
    const stream = counter(5);
    const reader = stream.getReader();
    await reader.read();
    await reader.cancel(); // cause
    reader.releaseLock();
    await stream.pipeTo(new WritableStream()); // effect`,
  ],
  [
    "a timer pushes at a slow reader",
    "ignored-backpressure",
    /ticks/,
    `
    const ticks = new ReadableStream({ start(controller) {
      let n = 0;
      const timer = setInterval(() => {
        controller.enqueue(++n); // effect
        if (n === 20) { clearInterval(timer); controller.close(); }
      }, 1);
    } });
    await ticks.pipeTo(slowSink());`,
  ],
  [
    "a pump outruns its reader",
    "ignored-backpressure",
    /MB/,
    `
    const reader = (await fetch("/film.mp4")).body.getReader();
    const copy = new ReadableStream({ async start(controller) {
      for (let step; !(step = await reader.read()).done; ) controller.enqueue(step.value); // effect
      controller.close();
    } });
    await copy.pipeTo(new WritableStream({ write: () => sleep(2000) }));`,
  ],
  [
    "start() enqueues a whole table",
    "ignored-backpressure",
    /1,000 chunks/,
    `
    new ReadableStream({ start(controller) {
      for (let n = 0; n < 1000; n++) controller.enqueue(n); // effect
    } });`,
  ],
  [
    "a source closes twice",
    "use-after-end",
    /close\(\) on line 3 closed it/,
    `
    new ReadableStream({ start(controller) {
      controller.close(); // cause
      controller.close(); // effect
    } });`,
  ],
  [
    "pull() goes on after closing",
    "use-after-end",
    /return/,
    `
    const stream = new ReadableStream({ pull(controller) {
      controller.close(); // cause
      controller.enqueue(1); // effect
    } });
    await stream.pipeTo(new WritableStream());`,
  ],
  [
    "a source goes on after an error",
    "use-after-end",
    /errored it on line 4/,
    `
    let controller;
    const reading = new ReadableStream({ start: (c) => void (controller = c) }).getReader().read().catch(ignore);
    controller.error(new Error("lost")); // cause
    try { controller.enqueue(1); } catch {} // effect`,
  ],
  [
    "a cancel travels up a pipe",
    "use-after-end",
    /reader\.cancel\(\) on line 5 cancelled .* and that reached feed/,
    `
    let controller;
    const feed = new ReadableStream({ start: (c) => void (controller = c) });
    const reader = feed.pipeThrough(new TransformStream()).getReader();
    await reader.cancel(); // cause
    await sleep(10);
    controller.enqueue(1); // effect`,
  ],
  [
    "the far side of a transform cancels",
    "use-after-end",
    /writer\.closed/,
    `
    const { readable, writable } = new TransformStream();
    const writer = writable.getWriter();
    await readable.cancel("gone"); // cause
    await writer.write(1).catch(ignore); // effect`,
  ],
  [
    "a transform enqueues from a timer",
    "use-after-end",
    /Await the work inside transform/,
    `
    const late = new TransformStream({ transform(n, controller) {
      setTimeout(() => controller.enqueue(n), 10); // effect
    } });
    const output = ReadableStream.from([1]).pipeThrough(late); // cause
    await output.pipeTo(new WritableStream());`,
  ],
  [
    "a transform goes on after terminate()",
    "use-after-end",
    /terminate\(\) on line 3/,
    `
    const first = new TransformStream({ transform(n, controller) {
      controller.terminate(); // cause
      controller.enqueue(n); // effect
    } });
    await ReadableStream.from([1]).pipeThrough(first).pipeTo(new WritableStream());`,
  ],
  [
    "a write follows a pipe whose signal was aborted",
    "use-after-end",
    /abort\(\) on line \d stopped pipeTo\(\), which aborted it/,
    `
    const [sink, stop] = [new WritableStream(), new AbortController()];
    const piping = new ReadableStream().pipeTo(sink, { signal: stop.signal });
    stop.abort(); // cause
    await piping.catch(ignore);
    await sink.getWriter().write(1).catch(ignore); // effect`,
  ],
  [
    "a source goes on after its pipe's signal was aborted",
    "use-after-end",
    /abort\(\) on line \d stopped pipeTo\(\), which cancelled it/,
    `
    const stop = new AbortController();
    const ticks = new ReadableStream({ start(controller) {
      setTimeout(() => controller.enqueue(1), 20); // effect
    } });
    ticks.pipeTo(new WritableStream(), { signal: stop.signal }).catch(ignore);
    setTimeout(() => stop.abort(), 10); // cause`,
  ],
  [
    "a download is aborted, and nothing catches that",
    "stream-error",
    /was aborted on line/,
    `
    const stop = new AbortController();
    const film = await fetch("/film.mp4", { signal: stop.signal });
    setTimeout(() => stop.abort(), 150); // cause
    await film.arrayBuffer(); // effect`,
  ],
  [
    "a transform is used twice",
    "use-after-end",
    /Make a new transform/,
    `
    const once = new TransformStream();
    await Array.fromAsync(ReadableStream.from([1]).pipeThrough(once)); // cause
    await Array.fromAsync(ReadableStream.from([2]).pipeThrough(once)); // effect`,
  ],
  [
    "a writer writes after close()",
    "use-after-end",
    /writer\.close\(\) on line 3/,
    `
    const writer = slowSink().getWriter();
    writer.close(); // cause
    await writer.write(1); // effect`,
  ],
  [
    "a released reader reads",
    "use-after-end",
    /releaseLock\(\) on line 3/,
    `
    const reader = counter(1).getReader();
    reader.releaseLock(); // cause
    await reader.read(); // effect`,
  ],
  [
    "a release fails a waiting read",
    "use-after-end",
    /while it was still waiting/,
    `
    const reader = counter(1).getReader();
    const reading = reader.read(); // effect
    reader.releaseLock(); // cause
    await reading;`,
  ],
  [
    "a source's error crosses a tee and two pipes",
    "stream-error",
    /pull\(\) of rows threw on line 3/,
    `
    const rows = new ReadableStream({ pull() {
      throw new Error("disk"); // cause
    } });
    const [left, right] = rows.pipeThrough(new TransformStream()).tee();
    await left.pipeThrough(new TransformStream()).pipeTo(new WritableStream()); // effect`,
  ],
  [
    "a sink throws on a later write",
    "stream-error",
    /write\(\) of disk threw/,
    `
    const disk = new WritableStream({ async write(n) {
      if (n === 2) throw new RangeError("full"); // cause
    } });
    const writer = disk.getWriter();
    await writer.write(1);
    await writer.write(2); // effect`,
  ],
  [
    "a sink's error shows at close()",
    "stream-error",
    /close\(\) fails/,
    `
    const disk = new WritableStream({ write() {
      throw "full"; // cause
    } });
    const writer = disk.getWriter();
    writer.write(1).catch(ignore);
    await writer.close(); // effect`,
  ],
  [
    "a sink's error shows at the next write",
    "stream-error",
    /write\(\) of disk threw/,
    `
    const disk = new WritableStream({ write() {
      throw new Error("full"); // cause
    } });
    const writer = disk.getWriter();
    await writer.write(1).catch(ignore);
    await writer.write(2); // effect`,
  ],
  [
    "a helper of flush() throws",
    "stream-error",
    /flush\(\)/,
    `
    function check() {
      throw new Error("bad sum"); // cause
    }
    const checked = new Response("a").body.pipeThrough(new TransformStream({ flush: () => check() }));
    await new Response(checked).text(); // effect`,
  ],
  [
    "a generator throws",
    "stream-error",
    /The iterator behind rows/,
    `
    const rows = ReadableStream.from((async function* () {
      yield 1;
      null.x; // cause
    })());
    for await (const row of rows); // effect`,
  ],
  [
    "an error is carried on by a pump",
    "stream-error",
    /pull\(\) of first/,
    `
    const first = new ReadableStream({ async pull() {
      await sleep(5);
      throw new Error("lost"); // cause
    } });
    const reader = first.getReader();
    const second = new ReadableStream({ async pull(controller) { controller.enqueue((await reader.read()).value); } });
    await second.pipeTo(new WritableStream()); // effect`,
  ],
  [
    "what is decompressed is not gzip",
    "stream-error",
    /format/,
    `
    const plain = new Response("plain").body.pipeThrough(new DecompressionStream("gzip")); // cause
    await new Response(plain).text().catch(ignore); // effect`,
  ],
  [
    "nothing sees a throw",
    "stream-error",
    /the error is lost/,
    `
    new ReadableStream({ pull() {
      throw new Error("lost"); // effect
    } });`,
  ],
  [
    "the program does not parse",
    "uncaught-error",
    /SyntaxError/,
    `
    const = 1; // effect`,
  ],
])("finds it when %s", async (_, kind, words, program) => {
  expect((await expectMarked(PRELUDE + program, kind)).message).toMatch(words);
});
