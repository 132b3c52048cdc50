import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { chromium } from "@playwright/test";
import sirv from "sirv";
import { bundle } from "../support/bundle";
import { findChromium } from "../support/chromium.js";
import type { FileResult } from "./realm";
import { SUPERSEDED } from "./superseded";

const FILE_TIMEOUT = 60_000;
const HARNESS = "resources/testharness.js";

const here = (name: string) => fileURLToPath(new URL(name, import.meta.url));
const { values, positionals: filters } = parseArgs({
  options: { verbose: { type: "boolean" } },
  allowPositionals: true,
});

const root = process.env.WPT_DIR ?? "";
if (!root || !existsSync(join(root, HARNESS))) {
  console.error(`Set WPT_DIR to a checkout of web-platform-tests${root && `: ${root} has no ${HARNESS}`}.`);
  process.exit(2);
}

const files = readFileSync(here("files.txt"), "utf8")
  .split("\n")
  .filter((line) => line && !line.startsWith("#"))
  .map((line) => line.split("\t"))
  .filter(([path]) => filters.length === 0 || filters.some((filter) => path.includes(filter)));
const realm = await bundle(here("realm.ts"), "realm");

const server = createServer(sirv(root, { dev: true }));
await once(server.listen(0, "127.0.0.1"), "listening");
const origin = `http://127.0.0.1:${server.address().port}`;
const browser = await chromium.launch({ executablePath: findChromium(), args: ["--js-flags=--expose-gc"] });
const page = await browser.newPage();
await page.goto(`${origin}/${HARNESS}`);

async function runInWorker(path: string): Promise<FileResult> {
  if (!existsSync(join(root, path))) return { subtests: [], events: 0, unhandled: ["the checkout has no such file"] };
  const url = `${origin}/${path}`;
  const helpers = [...readFileSync(join(root, path), "utf8").matchAll(/^\/\/ META: script=(\S+)/gm)];
  const scripts = [`${origin}/${HARNESS}`, ...helpers.map(([, src]) => new URL(src, url).href), url];
  const call = `realm.runFile(...${JSON.stringify([url, scripts, FILE_TIMEOUT])})`;
  const script = `${realm};${call}.catch((error) => ({ subtests: [], events: 0, unhandled: [String(error)] }))
    .then((result) => postMessage(result));`;
  return page.evaluate(async (script) => {
    const worker = new Worker(URL.createObjectURL(new Blob([script])));
    const { data } = await new Promise((resolve) => (worker.onmessage = resolve));
    worker.terminate();
    return data;
  }, script);
}

const total = { required: 0, passed: 0, counted: 0, superseded: 0, subtests: 0, events: 0, shortFiles: 0 };
for (const [path, count] of files) {
  const { subtests, events, unhandled } = await runInWorker(path);
  const required = Number(count);
  const failures = subtests.filter(({ passed }) => !passed);
  const passed = subtests.length - failures.length;
  const reasons = SUPERSEDED[path] ?? {};
  const superseded = failures.filter(({ name }) => name in reasons).length;
  const short = passed + superseded < required || unhandled.length > 0;

  console.log(`${short ? "SHORT" : "ok   "} ${path}  ${passed} of ${subtests.length}, ${required} needed`);
  for (const { name, message } of failures) {
    if (name in reasons) console.log(`        superseded: ${name}\n          ${reasons[name]}`);
    else if (short || values.verbose) console.log(`        failed: ${name}\n          ${message}`);
  }
  for (const message of unhandled) console.log(`        not handled: ${message}`);

  total.required += required;
  total.passed += passed;
  total.counted += Math.min(passed, required);
  total.superseded += superseded;
  total.subtests += subtests.length;
  total.events += events;
  total.shortFiles += Number(short);
}

await browser.close();

console.log(`
${total.passed} of ${total.subtests} subtests pass in ${files.length} files, with ${total.events} events recorded.
Counting no file past its target: ${total.counted} of the ${total.required} needed. Superseded by the standard: ${total.superseded}.
${total.shortFiles === 0 ? "Every file reaches its count." : `${total.shortFiles} files fall short.`}`);
process.exit(total.shortFiles === 0 ? 0 : 1);
