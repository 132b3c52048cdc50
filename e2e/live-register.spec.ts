import { expect, test } from "@playwright/test";
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseTraceFile } from "../src/trace/file";
import { node } from "./support/command";

const NODE_OPTIONS = `--import ${pathToFileURL(resolve("dist/cli/register.js"))}`;
const READS_TWICE = `const response = new Response("a");
await response.text();
await response.text().catch(() => {});`;

function inFolder(files, args, options = "") {
  for (const [name, text] of Object.entries(files)) writeFileSync(test.info().outputPath(name), text);
  return node(args, { cwd: test.info().outputPath(), env: { NODE_OPTIONS, STREAMSCOPE_OPTIONS: options } });
}

test("NODE_OPTIONS reaches a program that a script starts, and its finding is told once", async () => {
  const files = { "app.mjs": READS_TWICE, "dev.cjs": 'require("node:child_process").fork("app.mjs");' };
  const { status, stderr } = await inFolder(files, ["dev.cjs"]);
  expect(status).toBe(0);
  expect(stderr.match(/^app\.mjs:3: error: .* line 2\b/gm)).toHaveLength(1);
});

test("node --test reports findings, and fails on them only if asked to", async () => {
  const files = { "a.test.mjs": `import test from "node:test"; test("a", async () => {\n${READS_TWICE}\n});` };
  const [told, failed] = [await inFolder(files, ["--test"]), await inFolder(files, ["--test"], "--fail-on error")];
  expect(told.stdout + told.stderr).toContain("a.test.mjs:4: error: ");
  expect([told.status, failed.status]).toEqual([0, 1]);
});

test("--trace saves the recording, with the program's names", async () => {
  await inFolder({ "app.mjs": READS_TWICE }, ["app.mjs"], '--trace "my run.trace.json"');
  const { details } = parseTraceFile(readFileSync(test.info().outputPath("my run.trace.json")));
  expect(details).toContainEqual({ type: "text", text: "response" });
});

test("a wrong option is named, and the program does not start", async () => {
  const { status, stdout, stderr } = await inFolder({ "app.mjs": "console.log(1);" }, ["app.mjs"], "--opne");
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(/STREAMSCOPE_OPTIONS: .*--opne.* It takes --open/);
});
