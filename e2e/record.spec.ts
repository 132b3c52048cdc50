import { expect, test } from "@playwright/test";
import { readFileSync } from "node:fs";
import { build } from "vite";
import { parseTraceFile } from "../src/trace/file";
import { node, serving } from "./support/command";
import { startTestServer } from "./support/test-server";

const script = (path) => ["text/javascript", readFileSync(path)];
const html = (body) => ["text/html", `<!doctype html>\n<meta name="token" content="private">\n${body}`];

const MISTAKE = `import { record } from "/record.js";
const recording = record();
const response = await fetch("/json");
await response.text();
await response.json().catch(() => {});
window.result = recording.stop();`;

let server;
test.beforeAll(async () => {
  server = await startTestServer({
    "/record.js": script("dist/record/record.js"),
    "/program.js": script("e2e/record/page-program.js"),
    "/blank": html(""),
    "/mistake": html(`<script type="module">${MISTAKE}</script>`),
    "/bundled": html('<script type="module" src="/bundle.js"></script>'),
    "/bundle.js": ["text/javascript", await bundle(MISTAKE)],
  });
});
test.afterAll(() => server.close());

async function bundle(source) {
  const entry = {
    name: "entry",
    resolveId: (id) => ({ entry: "entry", "/record.js": "dist/record/record.js" })[id],
    load: (id) => (id === "entry" ? source : undefined),
  };
  const options = { write: false, minify: false, rolldownOptions: { input: "entry" } };
  return (await build({ configFile: false, logLevel: "silent", plugins: [entry], build: options })).output[0].code;
}

async function resultOf(page, path) {
  await page.goto(server.url + path);
  await page.waitForFunction("window.result");
  const { findings, trace } = await page.evaluate("({ findings: result.findings, trace: result.trace })");
  return { findings, trace: parseTraceFile(Buffer.from(trace)) };
}

test("a plain page gets its findings, and saves a trace that opens in the app", async ({ page }) => {
  const { findings, trace } = await resultOf(page, "/mistake");
  expect(findings).toMatchObject([{ kind: "body-used", file: "mistake", line: 7, causeLine: 6 }]);
  expect(trace.sources[0].text.split("\n")[6]).toContain("response.json()");
  expect(trace.sources[0].text).not.toContain("private");

  const [download] = await Promise.all([page.waitForEvent("download"), page.evaluate("result.save()")]);
  expect(download.suggestedFilename()).toBe("recording.trace.json");
  await serving([await download.path()], async (url) => {
    await page.goto(url);
    await expect(page.locator('[data-kind="response"]')).toBeAttached();
  });
});

test("findings skip Streamscope's own lines when it shares a bundle with the program", async ({ page }) => {
  const { findings, trace } = await resultOf(page, "/bundled");
  expect(trace.sources[0].text.split("\n")[findings[0].line - 1]).toContain("response.json()");
});

test("a page's program gives the same results recorded as not, and the globals come back", async ({ page }) => {
  await page.goto(`${server.url}/blank`);
  const { plain, recorded, restored, trace } = await page.evaluate(`(async () => {
    const { record, toNative } = await import("/record.js");
    const { run } = await import("/program.js");
    const globals = () => [fetch, Response, ReadableStream, ReadableStream.prototype.pipeTo, JSON.parse, Cache.prototype.put];
    const before = globals();
    const plain = await run(toNative);
    const recording = record();
    const recorded = await run(toNative);
    const { trace } = recording.stop();
    return { plain, recorded, trace, restored: globals().every((value, index) => value === before[index]) };
  })()`);
  expect(plain.length).toBeGreaterThan(15);
  expect(recorded).toEqual(plain);
  expect(restored).toBe(true);
  expect(parseTraceFile(Buffer.from(trace)).nodes.map(({ api }) => api)).toEqual(
    expect.arrayContaining(["fetch", "cache.put", "cache.match", "toNative"]),
  );
});

test("record() works in a Node test", async () => {
  const { status, stdout } = await node(["e2e/record/node-test.mjs", server.url, test.info().outputPath("a.json")]);
  expect(status, stdout).toBe(0);
  expect(stdout).toMatch(/pass [1-9]/);
  for (const name of ["a.json", "a.json.second"]) {
    expect(parseTraceFile(readFileSync(test.info().outputPath(name))).nodes.length).toBeGreaterThan(2);
  }
});
