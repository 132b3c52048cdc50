// Collects the errors that the pages under learn/findings/ quote. Arguments name more Node programs to ask.
import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { promisify } from "node:util";
import puppeteer from "puppeteer-core";
import { readMistakes, WORDING_FILE, type Wording } from "../../src/pages/errors/mistakes";
import { findChromium, findOnPath } from "../support/chromium.js";
import { startTestServer } from "../support/test-server";

const script = (name: string) => ["text/javascript", readFileSync(new URL(name, import.meta.url), "utf8")];
const mistakes = readMistakes();
const wording: Wording = {};
const server = await startTestServer({
  "/": ["text/html", "<!doctype html><title>Mistakes</title>"],
  "/make-mistakes.js": script("make-mistakes.js"),
  "/service-worker.js": script("service-worker.js"),
});
const call = (module: string) =>
  `import("${module}").then((module) => module.makeMistakes(${JSON.stringify(mistakes)}, "${server.url}"))`;

async function askBrowser(name: string, browser: "chrome" | "firefox", executablePath?: string): Promise<void> {
  if (!executablePath) throw new Error(`${name} is not on the PATH.`);
  const args = browser === "chrome" && process.getuid?.() === 0 ? ["--no-sandbox"] : [];
  const running = await puppeteer.launch({ browser, executablePath, args, timeout: 80_000 });
  try {
    const page = await running.newPage();
    await page.goto(server.url);
    const [version] = /\d+/.exec(await running.version());
    wording[`${name} ${version}`] = await page.evaluate(call("/make-mistakes.js"));
  } finally {
    await running.close();
  }
}

async function askNode(node: string): Promise<void> {
  const report =
    "(errors) => { console.log(JSON.stringify([parseInt(process.versions.node), errors])); process.exit(); }";
  const code = `${call(new URL("make-mistakes.js", import.meta.url).href)}.then(${report})`;
  const [version, errors] = JSON.parse((await promisify(execFile)(node, ["-e", code])).stdout);
  wording[`Node ${version}`] = errors;
}

try {
  await askBrowser("Chromium", "chrome", findChromium());
  await askBrowser("Firefox", "firefox", findOnPath(["firefox-esr", "firefox"]));
  for (const node of [process.execPath, ...process.argv.slice(2)]) await askNode(node);
  // The server's port differs from run to run.
  writeFileSync(WORDING_FILE, `${JSON.stringify(wording, null, 2).replaceAll(server.url, "https://example.com")}\n`);
  console.log(`Collected from ${Object.keys(wording).join(", ")}.`);
} finally {
  server.close();
}
