import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { asPrinted, samplesIn } from "../src/runtime/test-support/samples";
import { caseNames, caseSource, chunks, consoleOutput, nodesOfKind, openProgram, press, stepTo } from "./support/app";
import { runCommand } from "./support/run-command";

const outputOf = (name) => readFileSync(new URL(`cases/${name}.out`, import.meta.url), "utf8");
const cases = caseNames().map((name) => ({ title: name, source: caseSource(name), output: outputOf(name) }));
const isRule = ({ title }) => title.startsWith("rules/");

for (const { title, source, output } of cases.filter(isRule)) {
  test(`${title} prints its output from the command`, async () => {
    expect((await runCommand(source, "--rule", title.slice("rules/".length))).stdout).toBe(output);
  });
}

const programs = [
  ...cases.filter((one) => !isRule(one)),
  ...samplesIn("everyday.md"),
  ...samplesIn("service-workers.md"),
];
for (const { title, source, output } of programs) {
  test(`${title} prints its output in the page and from the command`, async ({ page }) => {
    const [{ stdout }] = await Promise.all([runCommand(source), openProgram(page, source)]);
    expect(stdout).toBe(output);
    expect(asPrinted(await consoleOutput(page))).toBe(output);
  });
}

const PUMP = { source: 2, readable: 2, reader: 2, response: 2 };
const DRAWN = {
  "image-pump": PUMP,
  "text-pump": PUMP,
  "iterator-to-sink": { source: 1, readable: 2, pipe: 2, transform: 1, writable: 2, sink: 1 },
  "clone-and-cache": { request: 1, response: 2, source: 1, readable: 3, tee: 1, reader: 2, cache: 1 },
};

for (const [name, drawn] of Object.entries(DRAWN)) {
  test(`the documentation's ${name} is drawn, with its chunks`, async ({ page }) => {
    await openProgram(page, caseSource(`documentation/${name}`));
    await stepTo(page, /chunk 2/i);
    await expect(chunks(page).first()).toBeVisible();
    await press(page, "End");
    for (const [kind, count] of Object.entries(drawn)) await expect(nodesOfKind(page, kind), kind).toHaveCount(count);
    await expect(page.locator("[data-kind=readable]:not([data-state=closed])")).toHaveCount(0);
  });
}

test("the pumped picture arrives whole", async ({ page }) => {
  await openProgram(page, caseSource("documentation/image-pump"));
  await consoleOutput(page);
  await expect(page.locator(".console-line img")).toHaveJSProperty("naturalWidth", 300);
});

test("a program meets the same globals in the page and from the command", async ({ page }) => {
  const source = `console.log(typeof process, typeof require, typeof Buffer, typeof importScripts, typeof MessageChannel);
    for (let i = 0, { signal } = new AbortController(); i < 20; i++) signal.addEventListener("abort", () => {});
    process.stdout.write("a");`;
  const [{ stdout, stderr, status }] = await Promise.all([runCommand(source), openProgram(page, source)]);
  expect(stdout).toBe("undefined undefined undefined undefined undefined\n");
  expect(asPrinted(await consoleOutput(page))).toBe(stdout);
  expect(stderr).toMatch(/^stdin:3: error: .*process is not defined.*--live.*\n$/);
  expect(status).toBe(1);
  await expect(page.locator("[data-run=error]")).toContainText(/line 3.*process is not defined.*--live/);
});
