import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { asPrinted, samplesIn } from "../src/runtime/test-support/samples";
import {
  caseNames,
  caseSource,
  chunks,
  consoleOutput,
  followLink,
  nodesOfKind,
  openProgram,
  press,
  stepTo,
} from "./support/app";
import { runCommand } from "./support/command";

const outputOf = (name) => readFileSync(new URL(`cases/${name}.out`, import.meta.url), "utf8");
const casesIn = (folder) =>
  caseNames()
    .filter((name) => name.startsWith(`${folder}/`))
    .map((name) => ({ title: name.slice(folder.length + 1), source: caseSource(name), output: outputOf(name) }));

const GROUPS = {
  standard: casesIn("standard"),
  mistakes: casesIn("mistakes"),
  platform: casesIn("platform"),
  documentation: casesIn("documentation"),
  everyday: samplesIn("everyday.md"),
  "service workers": samplesIn("service-workers.md"),
};

for (const [group, programs] of Object.entries(GROUPS)) {
  test(`${group}: each program prints its output in the page`, async ({ page }) => {
    test.slow();
    await page.emulateMedia({ reducedMotion: "reduce" });
    for (const { title, source, output } of programs) {
      await followLink(page, source);
      expect.soft(asPrinted(await consoleOutput(page)), title).toBe(output);
    }
  });
}

for (const [group, programs] of Object.entries({ ...GROUPS, rules: casesIn("rules") })) {
  test(`${group}: each program prints its output from the command`, async () => {
    test.slow();
    expect(programs).not.toHaveLength(0);
    for (const { title, source, output } of programs) {
      const { stdout } = await runCommand(source, ...(group === "rules" ? ["--rule", title] : []));
      expect.soft(stdout, title).toBe(output);
    }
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
  const source = `console.log(typeof process, typeof require, typeof Buffer, typeof importScripts, typeof BroadcastChannel);
    for (let i = 0, { signal } = new AbortController(); i < 20; i++) signal.addEventListener("abort", () => {});
    process.stdout.write("a");`;
  const [{ stdout, stderr, status }] = await Promise.all([runCommand(source), openProgram(page, source)]);
  expect(stdout).toBe("undefined undefined undefined undefined undefined\n");
  expect(asPrinted(await consoleOutput(page))).toBe(stdout);
  expect(stderr).toMatch(/^stdin:3: error: .*process is not defined.*--live.*\n$/);
  expect(status).toBe(1);
  await expect(page.locator("[data-run=error]")).toContainText(/line 3.*process is not defined.*--live/);
});

test("an unhandled rejection ends the run before the next timer, in the page as in the command", async ({ page }) => {
  const source = `setTimeout(() => Promise.reject(new Error("lost")), 1); setTimeout(() => console.log("too late"), 1);`;
  const [{ stdout }] = await Promise.all([runCommand(source), openProgram(page, source)]);
  expect([stdout, await consoleOutput(page)]).toEqual(["", []]);
  await expect(page.locator("[data-run=error]")).toContainText("lost");
});
