import { expect, test } from "@playwright/test";
import { readFileSync, writeFileSync } from "node:fs";
import { parseTraceFile } from "../src/trace/file";
import { node as stageNode, press } from "./support/app";
import { COMMAND, node, serving, start, streamscope } from "./support/command";
import { startTestServer } from "./support/test-server";

let server;
test.beforeAll(async () => (server = await startTestServer()));
test.afterAll(() => server.close());

const live = (file, ...args) => streamscope(["run", file, "--live", ...args]);
const readTrace = (path) => parseTraceFile(readFileSync(path));

function program(name, source) {
  const path = test.info().outputPath(name);
  writeFileSync(path, source);
  return path;
}

/** Runs a program under plain Node and under --live, and expects the same output. */
async function compare(name, options?) {
  const file = `e2e/live/${name}`;
  const trace = test.info().outputPath("run.trace.json");
  const [plain, recorded] = await Promise.all([
    node([file, server.url], options),
    streamscope(["run", file, "--live", "--trace", trace, "--", server.url], options),
  ]);
  expect(plain.stderr).toBe("");
  expect(plain.stdout).not.toBe("");
  expect(recorded.stdout).toBe(plain.stdout);
  return { ...recorded, trace };
}

for (const [name, shown, kind] of [
  ["sse.mjs", "parser", "transform"],
  ["ky.mjs", "download", "response"],
  ["hono.mjs", "shout", "transform"],
]) {
  test(`${name} prints what plain Node prints, and the app shows the library's streams`, async ({ page }) => {
    const { status, stderr, trace } = await compare(name);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    await serving([trace], async (url) => {
      await page.goto(url);
      await expect(page.locator("[data-node]").first()).toBeAttached();
      await page.getByRole("button", { name: "Detail" }).click();
      await press(page, "End");
      await expect(stageNode(page, shown, kind).first()).toBeAttached();
      // ky.mjs makes no transform of its own, and each program has at least one of a library's.
      await expect(page.locator('[data-kind="transform"]').first()).toBeAttached();
      await expect(page.locator(".cm-content")).toContainText(/\w/);
    });
  });
}

test("fetch() behaves as Node's, and credentials stay out of the trace", async () => {
  const { trace } = await compare("fetch.mjs");
  const headers = readTrace(trace).details.flatMap((detail) => (detail.type === "http" ? detail.headers : []));
  expect(headers.map(([name]) => name)).toContain("set-cookie");
  expect(JSON.stringify(headers)).not.toContain("secret");
});

test("Node's stream modules take and give recorded streams", async () => {
  const { trace } = await compare("node-streams.mjs");
  expect(readTrace(trace).nodes.map(({ api }) => api)).toEqual(
    expect.arrayContaining(["Readable.toWeb", "Writable.toWeb", "Readable.fromWeb", "blob.stream"]),
  );
});

test("refused calls throw Node's own errors", async () => {
  expect((await compare("refusals.cjs")).status).toBe(1);
});

for (const name of ["abort-on-purpose", "deep-equal-responses", "mockagent-body", "undici-post"]) {
  test(`${name}.mjs prints what plain Node prints, and has no finding`, async () => {
    expect(await compare(`observed/${name}.mjs`)).toMatchObject({ status: 0, stderr: "" });
  });
}

for (const [name, finding] of [
  ["bad-gzip", { line: 4, message: expect.stringContaining("DecompressionStream cannot unpack") }],
  ["file-handle", { kind: "locked", line: 7, causeLine: 6, message: expect.stringContaining("contents") }],
  ["hono-reads-twice", { kind: "body-used", line: 10, causeLine: 7 }],
]) {
  test(`${name}.mjs gets an error at its own lines`, async () => {
    const { stdout } = await live(`e2e/live/observed/${name}.mjs`, "--json");
    expect(JSON.parse(stdout).findings).toMatchObject([{ severity: "error", ...finding }]);
  });
}

test("a comment lets a test pass that expects a refusal", async () => {
  expect(await live("e2e/live/observed/expected-rejection.mjs")).toMatchObject({ status: 0, stderr: "" });
});

test("require() loads a TypeScript module that uses import.meta", async () => {
  expect(await live("e2e/live/observed/require-typescript.mjs")).toMatchObject({ status: 0, stdout: "string\n" });
});

test("an unused TypeScript import keeps its side effects", async () => {
  program("effect.mts", 'console.log("effect");\nexport const unused: number = 1;');
  const file = program("main.mts", 'import { unused } from "./effect.mts";\nconsole.log("main");');
  expect((await live(file)).stdout).toBe("effect\nmain\n");
});

test("Node's own flags reach the program", async () => {
  const file = program("flags.mjs", 'import { url } from "node:inspector";\nconsole.log(typeof gc, url());');
  const { stdout } = await live(file, "--expose-gc", "--inspect=127.0.0.1:0");
  expect(stdout).toMatch(/^function ws:\/\/127\.0\.0\.1:/);
});

test("a SIGINT for the command alone reaches the program", async () => {
  const file = program(
    "handles.mjs",
    `const timer = setInterval(() => {}, 1000);
    process.on("SIGINT", () => { console.log("heard"); clearInterval(timer); });
    console.log(await new Response("ready").text());`,
  );
  const { child, printed, ended } = start([COMMAND, "run", file, "--live"]);
  await printed(/ready/);
  child.kill("SIGINT");
  expect(await ended).toEqual({ status: 0, stdout: "ready\nheard\n", stderr: "" });
});

test("a CommonJS program keeps its argv, stdin, order of tasks and exit code", async () => {
  const { status, stderr } = await compare("process.cjs", { input: "from stdin" });
  expect({ status, stderr }).toEqual({ status: 3, stderr: "" });
});

test("TypeScript modules of both kinds load", async () => {
  expect(await live("e2e/live/typescript/main.ts")).toEqual({ status: 0, stdout: "2\n4\n", stderr: "" });
});

test("a finding names the program's own file and line, though a library made the call", async () => {
  const file = "e2e/live/mistake/main.mjs";
  const { stdout, status } = await live(file, "--json", "--", server.url);
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    console: ['{"ok":true}'],
    end: "error",
    findings: [{ kind: "body-used", file, line: 5, causeFile: "e2e/live/mistake/logging.mjs", causeLine: 2 }],
  });
});

test("--json holds everything that the program prints, and nothing else reaches stdout", async () => {
  const file = program(
    "prints.mjs",
    `import { execFileSync } from "node:child_process";
    console.log("a\\nb"); console.error("\\x1b[2J"); process.stdout.write("c"); process.stdout.write("d\\ne");
    execFileSync(process.execPath, ["-p", "'child'"], { stdio: "inherit" });`,
  );
  const { stdout, stderr } = await live(file, "--json");
  expect(stdout).not.toContain("\x1b");
  expect(JSON.parse(stdout)).toMatchObject({ console: ["a\nb", "\x1b[2J", "cd", "e"], end: "finished" });
  expect(stderr).toMatch(/^child\nstreamscope: Nothing was recorded[^\n]+node:stream[^\n]+\n$/);
});

for (const [name, source, end, line] of [
  ["error.mjs", 'new Response("x");\nsetTimeout(() => {\n  throw new Error("boom");\n});', "error", 3],
  ["rejection.cjs", 'new Response("x");\nPromise.reject(new Error("boom"));', "error", 2],
  ["syntax.mjs", "\n\nconst = 1;", "error", 3],
  ["syntax.ts", "const a: number = 1;\nconst = 1;", "error", 2],
  ["import.mjs", 'import "./absent.mjs";', "error", 1],
  ["stall.mjs", "const reader = new ReadableStream().getReader();\nawait reader.read();", "stalled", 2],
  ["stall.cjs", "const idle = new ReadableStream();\nnew Response(idle).text().then(console.log);", "stalled", 2],
]) {
  test(`${name} ends as ${end} at its line, and keeps its trace`, async () => {
    const trace = test.info().outputPath("run.trace.json");
    const { stdout, stderr, status } = await live(program(name, source), "--json", "--trace", trace);
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({ end, findings: [{ severity: "error", line }] });
    // Node 22 and later quote a stalled line as it ran, in a warning that only native code can see.
    expect(stderr.replace(/^Warning: Detected unsettled top-level await.*\n.*/m, "")).not.toContain("$streamscope");
    expect(readTrace(trace).sources[0].text).toBe(source);
  });
}

for (const [name, rest] of [
  ["waiting", "setInterval(() => {}, 1000);"],
  ["busy", "for (;;);"],
]) {
  test(`Ctrl-C keeps the trace of a ${name} program`, async () => {
    const trace = test.info().outputPath("run.trace.json");
    const file = program("long.mjs", `await new Response("x").text();\nconsole.log("ready");\n${rest}`);
    const { child, printed, ended } = start([COMMAND, "run", file, "--live", "--trace", trace]);
    await printed(/ready/);
    child.kill("SIGINT");
    expect(await ended).toMatchObject({ status: 1, stderr: expect.stringContaining("Stopped by Ctrl-C") });
    expect(readTrace(trace).nodes.map(({ kind }) => kind)).toContain("response");
  });
}

test("a long run goes on once the trace is full", async () => {
  const file = program(
    "long.mjs",
    `let made = 0, read = 0;
    const stream = new ReadableStream({ pull: (c) => (made++ < 600_000 ? c.enqueue(made) : c.close()) });
    for await (const chunk of stream) read = chunk;
    console.log(read);`,
  );
  const { stdout, stderr } = await live(file, "--json");
  // The line that it prints is kept beside the pipeline.
  expect(JSON.parse(stdout)).toMatchObject({ console: ["600000"], events: 2_000_001, end: "limit" });
  expect(stderr).toContain("The program went on");
});

test("old pipelines are dropped with a notice, and one with a finding is kept", async () => {
  const file = program(
    "many.mjs",
    `const early = new Response("x");
    await early.text();
    await early.text().catch(() => {});
    for (let count = 0; count < 3000; count++) await new Response("y").text();
    await new Promise((resolve) => setTimeout(resolve, 1000));`,
  );
  const trace = test.info().outputPath("run.trace.json");
  const { stderr } = await live(file, "--trace", trace);
  expect(stderr).toMatch(/many.mjs:3: error: /);
  expect(stderr).toMatch(/finished pipelines were dropped to save memory/);
  const { nodes, details } = readTrace(trace);
  expect(nodes.filter(({ kind }) => kind === "response").length).toBeLessThan(3000);
  expect(details).toContainEqual({ type: "text", text: "early" });
});

test("writes that Hono drops after a client has left are no error, and a warning only if they go on", async () => {
  const server = (writes) => `import { Hono } from "hono";
import { streamSSE } from "hono/streaming";
let finish; const finished = new Promise((resolve) => (finish = resolve));
const app = new Hono().get("/", (c) => streamSSE(c, async (stream) => {
  for (let i = 0; i < ${writes}; i++) await stream.writeSSE({ data: "word" });
  finish();
}));
const reader = (await app.request("/")).body.getReader();
await reader.read();
await reader.cancel();
await finished;`;
  expect(await live(program("short.mjs", server(6)))).toMatchObject({ status: 0, stderr: "" });
  const { status, stderr } = await live(program("long.mjs", server(60)));
  expect(status).toBe(0);
  expect(stderr).toMatch(/^\S*long\.mjs:5: warning: This line goes on writing after its client has left\.[^\n]*\n$/);
});
