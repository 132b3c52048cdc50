import { describe, expect, test } from "vitest";
import { outputOf, runInTest } from "../../runtime/test-support/run";

const NAME = `const name = (error) => error.name;`;
const output = (program) => outputOf(`${NAME}\n${program}`);

describe("an abort", () => {
  test.each([
    ["before the call", `controller.abort(); const result = start();`],
    ["after the call", `const result = start(); controller.abort();`],
  ])("%s rejects before the next microtask", async (_, steps) => {
    const lines = await output(`
      const controller = new AbortController();
      const start = () => fetch("/a", { signal: controller.signal });
      ${steps}
      result.catch(() => console.log("rejected"));
      queueMicrotask(() => console.log("microtask"));`);
    expect(lines).toEqual(["rejected", "microtask"]);
  });

  test("cannot be stopped by a listener", async () => {
    const lines = await output(`
      const controller = new AbortController();
      controller.signal.onabort = (event) => event.stopImmediatePropagation();
      const result = fetch("/a", { signal: controller.signal });
      const piped = new ReadableStream().pipeTo(new WritableStream(), { signal: controller.signal });
      controller.abort();
      console.log(...(await Promise.all([result.catch(name), piped.catch(name)])));`);
    expect(lines).toEqual(["AbortError AbortError"]);
  });

  test("errors a body that has all arrived but is not all read", async () => {
    const lines = await output(`
      const controller = new AbortController();
      const start = () => fetch("data:,hello", { signal: controller.signal });
      const cloned = await start();
      await cloned.clone().text();
      const reader = (await start()).body.getReader({ mode: "byob" });
      await reader.read(new Uint8Array(2));
      controller.abort();
      console.log(await cloned.text().catch(name), await reader.read(new Uint8Array(9)).catch(name));`);
    expect(lines).toEqual(["AbortError AbortError"]);
  });

  test("leaves an empty body alone, since it is closed", async () => {
    const lines = await output(`
      sim.route("/empty", { body: "" });
      const controller = new AbortController();
      const response = await fetch("/empty", { signal: controller.signal });
      controller.abort();
      console.log(JSON.stringify(await response.text()));`);
    expect(lines).toEqual(['""']);
  });

  test("of an unsent clone is no stall of the program's", async () => {
    const trace = await runInTest(`
      const request = new Request("/a", { method: "POST", body: "mail" });
      try { await fetch(request.clone(), { signal: AbortSignal.abort() }); } catch {}`);
    expect(trace.end.kind).toBe("finished");
  });

  test("marks every request's signal first, and tells them in the order of their making", async () => {
    const lines = await output(`
      const controller = new AbortController();
      const first = new Request("/a", { signal: controller.signal });
      const second = first.clone();
      second.signal.onabort = () => console.log("second");
      first.signal.onabort = () => console.log("first");
      controller.signal.onabort = () => {
        try { second.signal.throwIfAborted(); } catch (reason) { console.log(first.signal.aborted, reason); }
      };
      controller.abort("why");`);
    expect(lines).toEqual(["true why", "first", "second"]);
  });
});

test("an empty body closes without being read", async () => {
  const lines = await output(`
    const cache = await caches.open("v1");
    await cache.put("/a", new Response(""));
    for (const stream of [new Blob([]).stream(), (await fetch("data:,")).body, (await cache.match("/a")).body]) {
      console.log(await stream.getReader().closed);
    }`);
  expect(lines).toEqual(["undefined", "undefined", "undefined"]);
});

test("consumers, timers and a data: URL settle in Chromium's order", async () => {
  const lines = await output(`
    new Response(ReadableStream.from([])).text().then(() => console.log("stream"));
    new Blob([]).text().then(() => console.log("blob"));
    new Response("a").text().then(() => console.log("string"));
    setTimeout(() => console.log("timer"));
    fetch("data:,a").then(() => console.log("data"));`);
  expect(lines.slice(0, 3)).toEqual(["string", "timer", "data"]);
  expect(lines.slice(3).sort()).toEqual(["blob", "stream"]);
});

test("a closed stream's text comes after a timer that is set next", async () => {
  const lines = await output(`
    new Response(new ReadableStream({ start: (c) => c.close() })).text().then(() => console.log("text"));
    setTimeout(() => console.log("timer"));`);
  expect(lines).toEqual(["timer", "text"]);
});

test("a request that has been to another origin stays a cross-origin one", async () => {
  const lines = await output(`
    sim.route("https://other.example/back", { redirect: "https://app.example/a" });
    sim.route("/secret", { redirect: "https://user:word@other.example/" });
    const type = (...args) => fetch(...args).then(({ type }) => type, name);
    const url = "https://other.example/back";
    console.log(await type(url), await type(url, { mode: "no-cors" }));
    console.log(await type(url, { mode: "no-cors", redirect: "manual" }), await type("/secret"));`);
  expect(lines).toEqual(["cors opaque", "TypeError TypeError"]);
});

test("an object URL serves GET alone, and ranges", async () => {
  const lines = await output(`
    const url = URL.createObjectURL(new Blob(["hello"]));
    const part = await fetch(url, { headers: { range: "bytes=1-2" } });
    console.log(part.status, part.headers.get("content-range"), await part.text());
    for (const init of [{ method: "POST" }, { headers: { range: "bytes=9-" } }]) console.log(await fetch(url, init).catch(name));`);
  expect(lines).toEqual(["206 bytes 1-2/5 el", "TypeError", "TypeError"]);
});

test.each([
  ['name="a%22b"', "a%22b"],
  ['name="a\\"b"', 'a"b'],
  ['name="a\\"', "a\\"],
  ['name = "a"', "a"],
  ["name=a", "a"],
])("formData() reads %s", async (parameter, expected) => {
  const body = `--b\r\nContent-Disposition: form-data; ${parameter}\r\n\r\n1\r\n--b--`;
  const lines = await output(`
    const headers = { "content-type": "multipart/form-data; boundary=b" };
    console.log(...(await new Response(${JSON.stringify(body)}, { headers }).formData()).keys());`);
  expect(lines).toEqual([expected]);
});

test("json() words its error as JSON.parse() does", async () => {
  const [message] = await output(`await new Response("{a").json().catch(({ message }) => console.log(message));`);
  expect(message).toMatch(/at position 1 \(line 1 column 2\)$/);
});

test("a Blob has textStream()", async () => {
  expect(await output(`for await (const text of new Blob(["9 €"]).textStream()) console.log(text);`)).toEqual(["9 €"]);
});

test("a resizable buffer is not a body", async () => {
  const lines = await output(`
    try { new Response(new ArrayBuffer(1, { maxByteLength: 2 })); } catch (error) { console.log(error.name); }`);
  expect(lines).toEqual(["TypeError"]);
});
