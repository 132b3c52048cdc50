import { format } from "node:util";
import { expect, test } from "vitest";
import { outputOf } from "../test-support/run";

test("timers run by their time and then their order, after microtasks", async () => {
  const output = await outputOf(`
    const say = (name) => console.log(name, performance.now());
    setTimeout(say, 3_600_000, "hour");
    setTimeout(() => { say("first"); Promise.resolve("microtask").then(say); }, "10");
    setTimeout(say, 10, "second");
    clearTimeout(setTimeout(say, 5, "cleared"));
    const interval = setInterval(() => { say("interval"); if (Date.now() % 1000 === 14) clearInterval(interval); }, 7);
    requestAnimationFrame((time) => say("frame " + time));`);
  expect(output).toEqual([
    "interval 7",
    "first 10",
    "microtask 10",
    "second 10",
    "interval 14",
    "frame 16 16",
    "hour 3600000",
  ]);
});

test("a chain of zero delays lets a later timer in", async () => {
  const output = await outputOf(`
    let done = false;
    setTimeout(() => (done = true), 3);
    while (!done) await new Promise((resolve) => setTimeout(resolve));
    console.log(performance.now());`);
  expect(output).toEqual(["3"]);
});

test("a Blob's reads take no time, and keep their order", async () => {
  const output = await outputOf(`
    setTimeout(() => console.log("timer"), 1);
    new Blob([new Uint8Array(5e6)]).arrayBuffer().then(() => console.log("large", performance.now()));
    new Blob(["small"]).text().then(console.log);`);
  expect(output).toEqual(["large 0", "small", "timer"]);
});

test("dates and chance are the same on every run", async () => {
  const source = `
    console.log(new Date().toISOString(), new Intl.DateTimeFormat("en", { timeZone: "UTC" }).format(), new Date() instanceof Date);
    console.log(Math.random(), crypto.randomUUID(), URL.createObjectURL(new Blob()));
    console.log(Math.random() !== Math.random());`;
  const output = await outputOf(source);
  expect([output[0], output[2]]).toEqual(["2026-01-01T12:00:00.000Z 1/1/2026 true", "true"]);
  expect(await outputOf(source)).toEqual(output);
});

test("an element prints only the new part of text that grows", async () => {
  const output = await outputOf(`
    const log = document.querySelector("#log");
    log.textContent += "a";
    document.getElementById("log").textContent += "b";
    log.style.width = "1px";`);
  expect(output).toEqual(['#log.textContent = "a"', '#log.textContent += "b"', '#log.style.width = "1px"']);
});

test.each([100, 101, 102, 3_000_000])("a chunk of %i bytes prints as it does in Node", async (length) => {
  const [printed] = await outputOf(`console.log(new Uint8Array(${length}).fill(200, 0, 9))`);
  expect(printed).toBe(format(new Uint8Array(length).fill(200, 0, 9)));
});

test("a buffer can be transferred", async () => {
  const output = await outputOf(`
    const { buffer } = Uint8Array.of(1, 2);
    console.log(buffer.detached, new Uint8Array(buffer.transfer(3)), buffer.detached);`);
  expect(output).toEqual(["false Uint8Array(3) [ 1, 2, 0 ] true"]);
});

test("a run puts the globals back", async () => {
  const shared = () => [
    ReadableStream,
    setTimeout,
    Date,
    Date.now,
    URL,
    JSON.parse,
    Math.random,
    console,
    globalThis.sim,
  ];
  const before = shared();
  await outputOf("console.log(1)");
  shared().forEach((value, index) => expect(value).toBe(before[index]));
});

test("structuredClone() refuses streams and bodies, wherever they lie", async () => {
  const output = await outputOf(`
    const cycle = { stream: "only a name" };
    cycle.self = cycle;
    for (const value of [new Response(), { a: [new ReadableStream()] }, new Map([[1, new Headers()]]), cycle]) {
      try { console.log(structuredClone(value).stream); } catch (error) { console.log(error.name); }
    }`);
  expect(output).toEqual(["DataCloneError", "DataCloneError", "DataCloneError", "only a name"]);
});

test("latin1 is decoded as windows-1252", async () => {
  expect(await outputOf(`console.log(new TextDecoder("latin1").decode(Uint8Array.of(0x80, 0xe9)))`)).toEqual(["€é"]);
});

test("a subclass prints with its own name and fields", async () => {
  const output = await outputOf(`
    class Counter extends ReadableStream { count = 1; }
    console.log(new Counter(), new CustomEvent("a"));`);
  expect(output).toEqual(["Counter { locked: false, count: 1 } CustomEvent { type: 'a' }"]);
});

test("a listener hears which promise was rejected, and can let the run go on", async () => {
  const output = await outputOf(`
    const lost = Promise.reject("why");
    addEventListener("unhandledrejection", (event) => {
      event.preventDefault();
      console.log(event.reason, event.promise === lost);
    });
    setTimeout(() => console.log("later"), 5);`);
  expect(output).toEqual(["why true", "later"]);
});
