import { expect, test } from "vitest";
import { verifiedFix } from ".";
import { findFindings } from "..";
import { runInTest } from "../../../runtime/test-support/run";
import { consoleLines } from "../../../trace/read";
import { Replay } from "../../../trace/replay";
import { casesIn } from "../test-support/cases";
import { withoutMarks } from "../test-support/marked";

async function run(source) {
  const trace = await runInTest(source);
  return { trace, findings: findFindings(new Replay(trace)) };
}

async function fixed(source) {
  const before = await run(source);
  return (await verifiedFix(before.findings[0], source, before, run))?.source;
}

const printed = async (source) => consoleLines(await runInTest(source)).map(({ text }) => text);

const MECHANICAL = [
  "body-never-consumed",
  "buffer-ignores-offset",
  "error-closed-as-success",
  "form-type-without-boundary",
  "gzip-label-forwarded",
  "known-image-body-abandoned",
  "match-not-awaited",
  "offline-notice-unreachable",
  "put-outside-waituntil",
  "reused-buffer",
  "saved-before-sink-closes",
  "stale-content-length",
];

test.each(casesIn("silent").filter(({ name }) => MECHANICAL.includes(name)))(
  "with its fix, $name prints what its twin does",
  async ({ source, twin }) => expect(await printed(await fixed(withoutMarks(source)))).toEqual(await printed(twin)),
);

// In each program, «wrong|right» marks what the fix changes.
test.each([
  ["a clone before the first use", `const r = new Response("a");\nawait r«|.clone()».text();\nawait r.text();`],
  ["a clone for a loop", `const r = new Response("a");\nfor await (const c of r«|.clone()».body);\nawait r.text();`],
  [
    "a clone for a cache",
    `const r = new Response("a");\nawait (await caches.open("v")).put("/a", r«|.clone()»);\nawait r.text();`,
  ],
  [
    "a clone that is made sooner",
    `async function f() {\n  const r = new Response("a");\n«|  const copy = r.clone();\n»  const text = await r.text();\n  return «r.clone()|copy».text();\n}\nawait f();`,
  ],
  [
    "duplex, in the layout of the options",
    `await (await fetch("/up", {\n  method: "POST",\n  body: new Blob(["a"]).stream()«|,\n  duplex: "half"»,\n})).text();`,
  ],
  [
    "TypeScript, with its types kept",
    `const r: Response = new Response("a");\nconst a: string = await r«|.clone()».text();\nconst b = (await r.text()) as string;`,
  ],
  [
    "Windows line ends and no semicolons",
    `const r = await fetch("/film.mp4")\r\n«|await r.body?.cancel()\r\n»console.log(r.ok)\r\n`,
  ],
  [
    "a reader that is left",
    `async function first() {\n  const reader = (await fetch("/film.mp4")).body.getReader();\n  const { value } = await reader.read();\n«|  await reader.cancel();\n»  return value;\n}\nawait first();`,
  ],
  [
    "a put() inside a then() that is dropped too",
    `self.onfetch = (e) => {\n  e.respondWith(new Response("a"));\n  «|e.waitUntil(»fetch(e.request).then(async (r) => {\n    const cache = await caches.open("v");\n    «|return »cache.put(e.request, r);\n  })«|)»;\n};`,
  ],
  [
    "headers that are passed on as they came",
    `const up = await fetch("/notes.txt");\nconst body = (await up.text()) + "!";\n«|const headers = new Headers(up.headers);\nheaders.delete("Content-Length");\n»await new Response(body, «up|{ status: up.status, headers }»).text();`,
  ],
])("offers %s", async (_, marked) => {
  const version = (which) => marked.replace(/«(.*?)\|(.*?)»/gs, which);
  expect(await fixed(version("$1"))).toBe(version("$2"));
});

test("offers nothing that leaves the finding", async () => {
  const source = `const bytes = new TextEncoder().encode("€");
    for await (const chunk of ReadableStream.from([bytes.slice(0, 1), bytes.slice(1)])) new TextDecoder().decode(chunk);`;
  expect((await run(source)).findings[0].repairs).toHaveLength(1);
  expect(await fixed(source)).toBeUndefined();
});

test("offers nothing that brings a new finding", async () => {
  const source = `for (const wanted of [false, false, true]) {
    const response = await fetch("/film.mp4");
    if (wanted) await response.blob();
  }`;
  expect((await run(source)).findings[0].repairs).toHaveLength(1);
  expect(await fixed(source)).toBeUndefined();
});
