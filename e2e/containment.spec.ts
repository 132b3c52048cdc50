import { once } from "node:events";
import { createServer } from "node:http";
import { expect, test } from "@playwright/test";
import { encodeLink } from "../src/trace/link";
import { consoleOutput, openProgram, press, waitForRun } from "./support/app";
import { runCommand } from "./support/command";

let listener, address, connections;

test.beforeEach(async () => {
  connections = 0;
  listener = createServer((_, response) => response.writeHead(200, { "access-control-allow-origin": "*" }).end());
  listener.on("connection", () => connections++);
  await once(listener.listen(0, "127.0.0.1"), "listening");
  address = `http://127.0.0.1:${listener.address().port}/`;
});

test.afterEach(() => {
  listener.close();
  listener.closeAllConnections();
});

/** Shows that the listener would have heard. */
async function expectOnlyThePageReachesTheListener(page) {
  expect(connections).toBe(0);
  await page.evaluate((url) => fetch(url).then(() => {}), address);
  expect(connections).toBeGreaterThan(0);
}

test("a linked program reaches no network", async ({ page }) => {
  const source = `const url = "${address}";
     console.log((await fetch(url)).headers.get("content-type"));
     new Image().src = url;
     new WebSocket(url.replace("http", "ws"));
     new EventSource(url);
     for (const attempt of [
       () => new XMLHttpRequest(), () => new Worker(url),
       () => importScripts(url), () => navigator.sendBeacon(url), () => Object.getPrototypeOf(self).fetch.call(self, url),
     ]) try { attempt(); console.log("reached"); } catch {}
     (0, eval)("import('" + url + "')").then(() => console.log("reached"), () => {});
     await new Blob(["wait"]).text();`;
  // As it is written, so that nothing stands in for what the sandbox lacks.
  await page.goto(`/${encodeLink({ source, rules: [], asWritten: true })}`);
  await waitForRun(page);
  expect(await consoleOutput(page)).toEqual(["text/html; charset=utf-8", `<img>.src = "${address}"`]);
  await expectOnlyThePageReachesTheListener(page);
});

test("the frame itself, which holds the program's worker, has no network, storage or way to the app", async ({
  page,
}) => {
  await openProgram(page, "console.log(1)");
  const frame = await (await page.locator("iframe[sandbox=allow-scripts]").first().elementHandle()).contentFrame();
  const reached = await frame.evaluate(async (url) => {
    const fromWorker = (code) =>
      new Promise((resolve, reject) => {
        const script = `(async () => ${code})().then(() => postMessage(true), () => postMessage(false))`;
        new Worker(URL.createObjectURL(new Blob([script]))).onmessage = ({ data }) => (data ? resolve(data) : reject());
      });
    const attempts = {
      nothing: () => fromWorker("0"),
      fetch: () => fromWorker(`fetch("${url}")`),
      import: () => fromWorker(`import("${url}")`),
      importScripts: () => fromWorker(`importScripts("${url}")`),
      indexedDB: () => fromWorker(`indexedDB.open("a")`),
      caches: () => fromWorker(`caches.keys()`),
      localStorage: async () => localStorage.length,
      cookie: async () => document.cookie,
      app: async () => parent.document.title,
    };
    const results = await Promise.allSettled(Object.values(attempts).map((attempt) => attempt()));
    return Object.keys(attempts).filter((_, index) => results[index].status === "fulfilled");
  }, address);
  expect(reached).toEqual(["nothing"]);
  await expectOnlyThePageReachesTheListener(page);
});

test("a linked program neither reads nor changes the app's storage and document", async ({ page }) => {
  await page.goto("/");
  await page.evaluate(async () => {
    localStorage.setItem("secret", "kept");
    document.cookie = "secret=kept";
    await caches.open("secret");
  });
  await openProgram(
    page,
    `console.log(typeof localStorage, typeof indexedDB, typeof parent, await caches.keys(), [document.cookie]);
     await caches.open("planted");
     document.title = document.body.innerHTML = "planted";`,
  );
  expect((await consoleOutput(page))[0]).toBe("undefined undefined undefined [] [ '' ]");
  expect(await page.evaluate(async () => [localStorage.secret, await caches.keys()])).toEqual(["kept", ["secret"]]);
  await expect(page).not.toHaveTitle(/planted/);
});

test("messages that a program posts go nowhere", async ({ page }) => {
  await openProgram(page, `postMessage({ end: { kind: "error" } }); self.postMessage(null); console.log("after");`);
  expect([await waitForRun(page), await consoleOutput(page)]).toEqual(["finished", ["after"]]);
});

// A program shares its realm with the code that reports on it, so it can falsify a report by altering a built-in.
const FALSEHOODS = {
  "rows that are not rows": "row => 7",
  "sites beyond the program": `row => "line" in row ? { ...row, line: 1e9, column: 1e9, endColumn: 0 } : row`,
  "nodes of the wrong kinds": `row => "kind" in row ? { ...row, kind: row.kind === "readable" ? "cache" : "tee" } : row`,
  "details of the wrong types": `row => "type" in row ? { type: "text", text: "" } : row`,
  "a picture on the network": `row => row.level ? { ...row, image: url } : row`,
};

for (const [name, falsify] of Object.entries(FALSEHOODS)) {
  test(`a report with ${name} does not break the viewer`, async ({ page }) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    const source = `const url = "${address}", { slice } = Array.prototype;
      Array.prototype.slice = function (...range) {
        const rows = slice.apply(this, range), first = Object(this[0]);
        return "line" in first || "api" in first || first.type === "text" ? rows.map(${falsify}) : rows;
      };
      const response = await fetch("/a.txt");
      console.log(await response.clone().text());
      response.body.getReader(); await response.text();`;
    await page.goto(`/#code=${encodeURIComponent(source)}`);
    await expect(page.locator("[data-run=error]").or(page.getByText("could not be shown"))).toBeVisible();
    await page.evaluate(() => (location.hash = `code=${encodeURIComponent("console.log('next')")}`));
    await expect(page.locator("[data-run=finished]")).toBeVisible();
    expect([await consoleOutput(page), faults, connections]).toEqual([["next"], [], 0]);
  });
}

test("markup in a chunk, a header, a name and an error shows as text", async ({ page }) => {
  const markup = `<img id=planted src=${address}>`;
  await openProgram(
    page,
    `const markup = "${markup}";
     await (await caches.open(markup)).put("/?" + markup, new Response(markup, { headers: { a: markup } }));
     const stream = new ReadableStream({ start: (c) => c.enqueue(markup) });
     console.log(markup);
     throw new Error(markup);`,
  );
  await press(page, "End");
  await expect(page.locator("[data-run=error]")).toContainText(markup);
  expect(await consoleOutput(page)).toEqual([markup]);
  for (const tab of await page.getByRole("tab").all()) {
    await tab.click();
    await expect(page.locator("#planted")).toHaveCount(0);
  }
  await expectOnlyThePageReachesTheListener(page);
});

test("control characters reach the terminal as escapes, and the command's fetch() is simulated too", async () => {
  const source = `await fetch("${address}"); const text = "\\x1b]0;title\\x07\\x9b2J\\r"; console.log(text); throw new Error(text);`;
  for (const flags of [[], ["--json"]]) {
    const { stdout, stderr } = await runCommand(source, ...flags);
    expect(stdout).toContain("\\u001b]0;title\\u0007\\u009b2J");
    expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
  }
  expect(connections).toBe(0);
});
