import { expect, test } from "vitest";
import { runInTest } from "../test-support/run";
import { valueOf } from "../test-support/value-of";

test("instantiateStreaming() uses up a response, and takes only the download's time", async () => {
  const got = await valueOf(`const response = await fetch("/sum.wasm");
    const { instance, module } = await WebAssembly.instantiateStreaming(response);
    const second = await WebAssembly.instantiate(module);
    [instance.exports.add(2, 3), second.exports.add(1, 1), response.bodyUsed, performance.now()]`);
  expect(got).toEqual([5, 2, true, 120]);
});

test("the body's reader belongs to the streaming call", async () => {
  const { nodes, sites } = await runInTest(`const pending = fetch("/sum.wasm");
    await WebAssembly.compileStreaming(pending);`);
  const reader = nodes.find(({ kind }) => kind === "reader");
  expect([reader.api, sites[reader.site].line]).toEqual(["compileStreaming", 2]);
});

test.each([
  ["another type", `fetch("/a.bin")`, "TypeError"],
  ["a type with parameters", `new Response("", { headers: { "content-type": "application/wasm; a=b" } })`, "TypeError"],
  ["a 404", `new Response("", { ...WASM, status: 404 })`, "TypeError"],
  ["bytes", `new Uint8Array(8)`, "TypeError"],
  ["a used body", `fetch("/a.wasm").then((response) => (response.text(), response))`, "TypeError"],
  ["a body that is no module", `new Response("hello", WASM)`, "CompileError"],
])("compileStreaming() refuses %s", async (_, source, name) => {
  const got = await valueOf(`const WASM = { headers: { "content-type": "application/wasm" } };
    await failure(WebAssembly.compileStreaming(${source}))`);
  expect(got).toBe(name);
});

test("a byte stream refuses a memory's buffer, which cannot be detached", async () => {
  const got = await valueOf(`const { buffer } = new WebAssembly.Memory({ initial: 1 });
    const reader = new ReadableStream({ type: "bytes" }).getReader({ mode: "byob" });
    [await failure(reader.read(new Uint8Array(buffer))), buffer.byteLength]`);
  expect(got).toEqual(["TypeError", 65536]);
});
