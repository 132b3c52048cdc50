import { describe, expect, test } from "vitest";
import { outputOf, runInTest } from "../../runtime/test-support/run";
import { asPrinted, samplesIn } from "../../runtime/test-support/samples";
import { consoleLines } from "../../trace/read";
import { ADDED_GLOBALS, KNOWN_MEMBERS, LIBRARY_MODULES, STREAM_CLASSES, WEB_MODULES } from "../sandbox-names";
import { completeSnippet } from ".";

const addedTo = (source) => completeSnippet(source).added.flatMap(({ lines }) => lines);
const runCompleted = (source) => runInTest(source, { added: completeSnippet(source).added });

/** What a snippet prints once it is completed, on one line. It has to finish. */
async function printedBy(source) {
  const trace = await runCompleted(source);
  expect(trace.end, addedTo(source).join("\n")).toEqual({ kind: "finished" });
  return consoleLines(trace)
    .map(({ text }) => text.trim())
    .join(" | ");
}

test.each(samplesIn("pasted.md"))("$title draws chunks and prints what is expected", async ({ source, output }) => {
  const trace = await runCompleted(source);
  expect(trace.end).toEqual({ kind: "finished" });
  expect(trace.chunks.kind.length).toBeGreaterThan(1);
  expect(asPrinted(consoleLines(trace).map(({ text }) => text))).toBe(output);
});

describe("a stand-in is chosen by how the name is used", () => {
  test.each([
    ["a URL", "console.log((await fetch(where)).url);", "https://app.example/notes.txt"],
    ["a URL whose answer is JSON", "console.log((await (await fetch(where)).json()).count);", "6"],
    ["a stream of text", "for await (const line of feed) console.log(line.toUpperCase());", "NILE | AMAZON | YANGTZE"],
    ["a stream of bytes", "console.log(await new Response(given).text());", "Nile\nAmazon\nYangtze"],
    ["a byte stream", 'console.log((await a.getReader({ mode: "byob" }).read(new Uint8Array(1))).value[0]);', "78"],
    [
      "a gzipped stream",
      'console.log(await new Response(a.pipeThrough(new DecompressionStream("gzip"))).text());',
      /^Nile/,
    ],
    ["a stream of objects", "for await (const part of feed) console.log(part.choices[0].text);", "Nile | Nile | Nile"],
    ["a sink", "await ReadableStream.from([1]).pipeTo(disk);", "disk got 1"],
    ["a writer", "await writer.write(1); await writer.close();", "writer got 1"],
    ["a controller", 'controller.enqueue("a"); controller.close();', "a"],
    ["an underlying source", "for await (const line of new ReadableStream(makeIt())) console.log(line);", /^Nile/],
    ["a request with a body", "console.log(incoming.method, await incoming.text());", 'POST {"name":"Nile"}'],
    ["a response", "console.log(answer.status, answer.bodyUsed);", "200 false"],
    ["a cache", 'await shelf.put("/a", new Response("b")); console.log(await (await shelf.match("/a")).text());', "b"],
    ["an element", 'out.textContent = "a";', '#out.textContent = "a"'],
    ["a callback", "report(1, 2);", "report 1 2"],
    ["a function that is handed a stream", "await upload(ReadableStream.from([1, 2]));", "upload 1 | upload 2"],
    ["a function that calls back", "load((error, text) => console.log(error, text));", "null Nile"],
    [
      "a function that is asked until it ends",
      "for (let one; (one = await next()); ) console.log(one.id);",
      /^sample-1.*sample-3$/,
    ],
    [
      "the two ends of a connection",
      "await link.readable.pipeThrough(new TransformStream()).pipeTo(link.writable);",
      /^writable got Nile/,
    ],
    [
      "a sink that is written to for ever",
      "async function fill(sink) { const writer = sink.getWriter(); while (true) await writer.write(1); }",
      /^sink got 1.*Error: sink is full\.$/,
    ],
    [
      "an emitter whose end is awaited",
      'const reply = ask(); reply.on("text", (text) => console.log(text)); await reply.finalMessage(); console.log("over");',
      "Nile | Amazon | Yangtze | over",
    ],
    [
      "a server that needs no duplex",
      `Deno.serve(async (request) => {
        console.log((await (await fetch("/up", { method: "POST", body: request.body })).json()).ok);
        return new Response();
      });`,
      "true",
    ],
    ["flags", "console.log(isOn ? 1 : 0, cancelled ? 1 : 0);", "1 0"],
    [
      "a buffer that is read and then replaced",
      "function f() { console.log(buffer.byteLength); buffer = 0; } f();",
      "64",
    ],
    ["a response with methods, as in Express", 'res.status(200).send("a");', "send a"],
    ["a counter", "total += 2; console.log(total);", "2"],
    ["a class", "console.log(await new Link().inbox.getReader().read());", /value: 'Nile/],
    [
      "something that sends events",
      'line.ondata = (e) => console.log(e.data); line.onend = () => console.log("end");',
      /Yangtze \| end$/,
    ],
    [
      "a member that is there for one round",
      "while (port.readable) for await (const a of port.readable) console.log(a);",
      /Yangtze$/,
    ],
    ["a Node stream", 'input.on("data", (chunk) => console.log(chunk.length));', "5 | 7 | 8"],
    ["one of Node's modules", 'console.log(fs.readFileSync("a.txt", "utf8").length);', "238"],
    [
      "a package",
      'import Client from "npm:client";\nfor await (const a of new Client().list()) console.log(a);',
      /^Nile/,
    ],
    [
      "a package of the platform's classes",
      'import { NextResponse } from "next/server";\nconsole.log(NextResponse.json(1).ok);',
      "true",
    ],
    ["a device", "console.log(await (await navigator.serial.requestPort()).readable.getReader().read());", /Nile/],
    [
      "a binding",
      'export default { async fetch(_, env) { console.log(await env.KV.get("a")); return new Response(); } };',
      "Nile",
    ],
    [
      "JSON of another shape",
      'for (const a of (await (await fetch("/shop")).json()).products) console.log(a.name);',
      /^sample-1/,
    ],
  ])("%s", async (_, source, expected) => {
    expect(await printedBy(source)).toEqual(typeof expected === "string" ? expected : expect.stringMatching(expected));
  });

  test("a helper never takes a name of the program's", async () => {
    expect(await printedBy("const sampleText = 1;\nfor await (const a of feed) console.log(sampleText);")).toBe(
      "1 | 1 | 1",
    );
  });
});

describe("what nothing uses is put to work", () => {
  test.each([
    ["async function size(response: Response) { return (await response.text()).length; }", "238"],
    ["function make() { return new ReadableStream({ start(c) { c.enqueue(1); c.close(); } }); }", "1"],
    ["function forEver() { return new ReadableStream({ pull: (c) => c.enqueue(1) }); }", "1 | 1 | 1 | 1 | 1"],
    ["function quiet() { return new ReadableStream({ start: (c) => c.enqueue(1) }); }", "reader got 1"],
    ["export async function* count() { yield 1; yield 2; }", "1 | 2"],
    ["class Twice { transform(n, c) { c.enqueue(n * 2); } }", "6 | 8 | 10"],
    ["const sizes = new TransformStream({ transform: (bytes, c) => c.enqueue(bytes.byteLength) });", "5 | 7 | 8"],
    ["const sink = { write(text) { console.log(text.trim().length); } };", "4 | 6 | 7"],
    ["class Api { async load(url) { return (await fetch(url)).status; } }", "200"],
    ["module.exports = () => ReadableStream.from([1, 2]);", "1 | 2"],
    ["module.exports = { async load(url) { return (await fetch(url)).status; } };", "200"],
    ["exports.handler = async (event) => (await fetch(event.url)).status;", "200"],
    ['document.querySelector("form").onsubmit = async () => console.log((await fetch("/")).status);', "200"],
    ['for (const a of document.querySelectorAll("a")) a.onclick = () => console.log("click");', "click"],
    ['addEventListener("sync", (event) => event.tag === "outbox" && event.waitUntil(console.log("sent")));', "sent"],
    ['caches.open("v1").then((cache) => cache.match("/a.txt")).then((found) => console.log(found.status));', "200"],
  ])("%s", async (source, expected) => {
    expect(await printedBy(source)).toBe(expected);
  });

  test("a note says what was never called, at its line", () => {
    expect(completeSnippet("// First\nasync function load() { await fetch('/'); }").notes).toEqual([
      { kind: "never-called", severity: "note", line: 2, message: expect.stringContaining("Nothing calls load()") },
    ]);
  });

  test.each(["async function (url) { await fetch(url); }", "{ load: (url) => fetch(url) }"])(
    "a note says how to run the nameless default export %s, and that works",
    async (value) => {
      expect(completeSnippet(`export default ${value};`).notes).toEqual([
        { kind: "nameless-export", severity: "note", line: 1, message: expect.stringContaining("const main =") },
      ]);
      expect(addedTo(`const main = ${value};`).join()).toContain("await main");
    },
  );
});

test.each([
  ["yield 1;\nyield 2;", "1 | 2"],
  ['import "node:util";\nreturn ReadableStream.from([1]);', "1"],
  ["start(controller) {\n  controller.enqueue(1);\n  controller.close();\n},", "1"],
  ["{\n  transform(text, controller) { controller.enqueue(text.length); },\n}", "5 | 7 | 8"],
  ['console.log(event.request.method);\nevent.respondWith(new Response("a"));', "GET | GET"],
  ["...\nconst stream = source.pipeThrough(new TransformStream({ ... }));", "Nile | Amazon | Yangtze"],
  ["#!/usr/bin/env node\nshow(1);", "show 1"],
  ["Try this:\n```js\nshow(1);\n```\nThat is all.", "show 1"],
  ["<p>A page</p>\n<script>show(1);</script>", "show 1"],
  ["show(1);\r\nshow(2);\r\n", "show 1 | show 2"],
])("the fragment %j runs", async (source, expected) => {
  expect(await printedBy(source)).toBe(expected);
});

test.each([
  ["const response = await fetch(url);\nawait respones.text();", 2, "respones is not defined. Did you mean response?"],
  ["new ReadableStrem(source);", 1, "ReadableStrem is not defined. Did you mean ReadableStream?"],
  ["async function load(address) {\n  await fech(address);\n}", 2, "fech is not defined. Did you mean fetch?"],
])("a typo in %j gets a note and no lines", (source, line, message) => {
  expect(completeSnippet(source)).toEqual({
    added: [],
    standIns: [],
    notes: [{ kind: "typo", severity: "note", line, message }],
  });
});

test.each(["cache", "request", "stream2", "writer", "shelf"])("%s is not taken for a typo", (name) => {
  expect(completeSnippet(`let stream1, write;\n${name}.put();`).standIns).toEqual([name]);
});

test.each([
  "function f() {",
  'if (typeof Deno !== "undefined") Deno.exit();',
  "total = 1; console.log(total);",
  "self.total = 1; console.log(total);",
  'async function unused() { await fetch(url); }\nawait new Response("a").text();',
  "new ReadableStream({ pull: (c) => c.enqueue(1) }, { highWaterMark: 3 });",
  'const stream = ReadableStream.from(["a"]);',
  'console.log(await caches.match("/a"));',
  'const go = document.querySelector("a"); go.onclick = () => fetch("/"); go.click();',
  "export function GET() { return new Response(); }",
  `f(${"[".repeat(20_000)}`,
  `a${"+a".repeat(10_000)};var a`,
])("program %# gets nothing", (source) => {
  expect(completeSnippet(source)).toEqual({ added: [], standIns: [], notes: [] });
});

test("the names that completion takes for granted are in the sandbox", async () => {
  const members = [...KNOWN_MEMBERS].filter(([host]) => !/^(self|window|Deno|Bun)$/.test(host));
  const program = `
    const expected = ${JSON.stringify([...ADDED_GLOBALS, ...STREAM_CLASSES])};
    console.log(expected.filter((name) => !(name in self)));
    console.log([${members.flatMap(([host, names]) => [...names].map((name) => `"${name}" in ${host}`))}].indexOf(false));
    ${[...WEB_MODULES, ...LIBRARY_MODULES].map((name) => `require("node:${name}");`).join("")}`;
  expect(await outputOf(program)).toEqual(["[]", "-1"]);
});

test("every global that the sandbox adds is known to completion", async () => {
  const before = new Set(Object.getOwnPropertyNames(globalThis));
  const [names] = await outputOf("/* Buffer WebSocket */ console.log(Object.getOwnPropertyNames(self).join())");
  const unknown = names.split(",").filter((name) => !before.has(name) && !ADDED_GLOBALS.has(name));
  expect(unknown).toEqual([]);
});
