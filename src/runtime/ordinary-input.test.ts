import { expect, test } from "vitest";
import { consoleLines } from "../trace/read";
import { decodeProgram } from "./program-text";
import { endLine, outputOf, runInTest } from "./test-support/run";

const PROGRAM = "const text = await new Response(`café €\n“ok”`).text();\nconsole.log(text);\n";
const PRINTED = "café €\n“ok”";
const utf16 = (text) => Buffer.from(text, "utf16le");
const WINDOWS_1252 = { "€": "\x80", "“": "\x93", "”": "\x94" };

test.each([
  ["a byte-order mark", Buffer.from(`\uFEFF${PROGRAM}`)],
  ["UTF-16", utf16(`\uFEFF${PROGRAM}`)],
  ["UTF-16 with no mark", utf16(PROGRAM)],
  ["big-endian UTF-16", utf16(`\uFEFF${PROGRAM}`).swap16()],
  [
    "Windows-1252",
    Buffer.from(
      PROGRAM.replace(/[€“”]/g, (one) => WINDOWS_1252[one]),
      "latin1",
    ),
  ],
  ["CRLF", Buffer.from(PROGRAM.replaceAll("\n", "\r\n"))],
  ["CR", Buffer.from(PROGRAM.replaceAll("\n", "\r"))],
  ["DOS's end-of-file mark", Buffer.from(`${PROGRAM}\x1a`)],
])("a file with %s holds the same program", (_, bytes) => {
  expect(decodeProgram(bytes)).toBe(PROGRAM);
});

test("a UTF-8 file with a stray byte is refused by its line, rather than garbled", () => {
  const bytes = Buffer.concat([Buffer.from('"é";\n"'), Uint8Array.of(0xe9), Buffer.from('";')]);
  expect(() => decodeProgram(bytes)).toThrow(/line 2 has a byte from another encoding/);
});

test("a file that is not text is refused", () => {
  expect(() => decodeProgram(Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 13, 1))).toThrow(/not text/);
});

test.each([
  ["a pasted mark and CRLF", `\uFEFF${PROGRAM.replaceAll("\n", "\r\n")}`, 3],
  ["a shebang", `#!/usr/bin/env node\n${PROGRAM}`, 4],
  ["exports", `export ${PROGRAM}export { text as other };\nexport default function () {}`, 3],
  ["a fence", `\`\`\`js\n${PROGRAM}\`\`\``, 4],
  ["a fence with a title, and a shebang", `~~~ts title="a.ts"\n#!/bin/node\n${PROGRAM}~~~\n`, 5],
  [
    "a fence among prose",
    `Try this:\n\n\`\`\`javascript\n${PROGRAM}\`\`\`\nIt's short.\n\`\`\`sh\nnode a.js\n\`\`\`\n`,
    6,
  ],
  ["only the opening fence", `\`\`\`\n${PROGRAM}`, 4],
  ["only the closing fence", `${PROGRAM}\`\`\`\n`, 3],
  ["a fence inside a comment", `/*\n\`\`\`js\nexample\n\`\`\`\n*/\n${PROGRAM}`, 8],
  ["a script element", `<!doctype html>\n<script type="module">\n${PROGRAM}</script>\n<p>Done</p>`, 5],
  ["non-breaking spaces", PROGRAM.replace("const text = ", "\u00a0const\u00a0text\u202f=\u2003"), 3],
])("a program with %s prints the same, at its own line", async (_, source, line) => {
  const trace = await runInTest(source);
  const [{ text, event }] = consoleLines(trace);
  expect([trace.end.kind, text, trace.sites[trace.events.site[event]].line]).toEqual(["finished", PRINTED, line]);
});

test.each([
  ["console.log(“hi”);", /curly quote.*straight/],
  ["console.log('hi’);", /curly quote.*straight/],
  ["let a = 2 – 1;", /typographic dash.*hyphen/],
  ["let\u200b a;", /U\+200B is an invisible character/],
  ["const stream = ...;", /left out/],
  ["f({ a: 1 b: 2 });", /comma is missing before b/],
  ["f({ a: 1 // One\n b: 2 });", /comma is missing at the end of line 2/],
  ["f(1 as number\n 2);", /comma is missing at the end of line 2/],
  ["if (a) { // Then f(); }\ng();", /comment on line 2 swallows the rest of its line/],
  ["yield 1;", /only inside a generator/],
  ["<h1>Hello</h1>", /looks like HTML or JSX/],
  ["@sealed class A {}", /Decorators/],
  ["namespace N { export const a = 1; } N.a;", /namespace can hold only types/],
  ["function f() {", /still open/],
  ['import ky from "ky";', /cannot import "ky".*--live/],
  ['import { spawn } from "node:child_process";', /Node built-in.*--live/],
  ['import { transcode } from "node:buffer";', /has no transcode, only Blob.*--live/],
  ['import fetch from "node-fetch";', /Drop the import/],
  ['await import("./other.js");', /cannot import ".\/other.js"/],
  ['require("net");', /"net" is a Node built-in/],
  ['import { toText } from "jsr:@std/streams";', /cannot import "jsr:@std.streams"(?!.*--live)/],
  ['Deno.open("a.txt");', /only serve\(\).*node:fs/],
  ["const response = new Response(); respones.text();", /Did you mean response\?/],
  ["await cache.match('/');", /Define cache before this line/],
  ["async pull(controller) { controller.close(); }", /method without the object or class/],
  ["new XMLHttpRequest();", /no real network. Use fetch/],
  ['indexedDB.open("a");', /no storage/],
  ['importScripts("a.js");', /cannot load scripts/],
  ["crypto.subtle.encrypt();", /crypto.subtle.encrypt.. is not available.*--live/],
  ['await navigator.serviceWorker.register("sw.js");', /Run the worker's own code/],
])("`%s` gets a message that names the cause, at its line", async (code, message) => {
  const trace = await runInTest(`// First\n${code}`);
  expect(trace.end).toMatchObject({ kind: "error", message: expect.stringMatching(message) });
  expect(endLine(trace)).toBe(2);
});

test("three dots for omitted code are skipped where the program is whole without them", async () => {
  const source = "...\nfunction f(...all) { ... }\nconst a: object = { b: 1, ... };\nf(...);\nconsole.log({ ...a });";
  expect(await outputOf(source)).toEqual(["{ b: 1 }"]);
});

test.each(["", "// Nothing", "\n\n"])("an empty program, %j, finishes", async (source) => {
  expect((await runInTest(source)).end).toEqual({ kind: "finished" });
});

test("a variable need not be declared, unless the program is a module or says that it is strict", async () => {
  expect(await outputOf("[a] = [1]; console.log(a, self.a, this === self);")).toEqual(["1 1 true"]);
  for (const strict of ["export {}; a = 1;", "'use strict'; a = 1;", "{ let a; a = 1; } a;"]) {
    await expect(outputOf(strict)).rejects.toThrow("a is not defined");
  }
});
