import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test, type Locator, type Page } from "@playwright/test";
import { RULE_NAMES } from "../src/trace/rules.js";
import {
  caseSource,
  consoleOutput,
  expectAccessible,
  nodesOutOfView,
  openProgram,
  press,
  timeline,
} from "./support/app.js";

const FILM = `const cache = await caches.open("films");
const res = await fetch("/film.mp4");
const copy = res.clone();
await Promise.all([cache.put("/film.mp4", copy), res.body.pipeTo(new WritableStream())]);
console.log("copy used:", copy.bodyUsed);`;

const rulesButton = (page: Page): Locator => page.getByRole("button", { name: /^Rules:/ });
const mark = (page: Page): Locator => page.locator("[data-rules-mark]");
const run = (page: Page, which: "First" | "Second"): Locator =>
  page.getByRole("region", { name: `${which} run`, exact: true });
const held = async (side: Locator): Promise<number> =>
  Number(await side.getByRole("meter").getAttribute("aria-valuenow"));

async function openSideBySide(page: Page, source: string, rule: string): Promise<void> {
  await openProgram(page, source);
  await rulesButton(page).click();
  await page.getByRole("button", { name: `Side by side, with and without ${rule}` }).click();
  await page.getByRole("region", { name: "Playback of both runs" }).getByRole("button", { name: "Pause" }).waitFor();
  await press(page, "Home");
}

for (const rule of RULE_NAMES) {
  test(`${rule} changes what its case prints, and is marked while it is on`, async ({ page }) => {
    const expected = readFileSync(new URL(`cases/rules/${rule}.out`, import.meta.url), "utf8")
      .trimEnd()
      .split("\n");
    await openProgram(page, caseSource(`rules/${rule}`));
    expect(await consoleOutput(page)).not.toEqual(expected);
    await expect(mark(page)).toHaveCount(0);

    await rulesButton(page).click();
    await page.getByRole("switch", { name: rule }).click();
    await page.keyboard.press("Escape");
    await expect.poll(() => consoleOutput(page)).toEqual(expected);
    await expect(mark(page)).toContainText(`Not the standard. What-if rule: ${rule}`);
    await expect(rulesButton(page)).toHaveAccessibleName("Rules: not standard");

    await page.getByRole("button", { name: "Use the standard" }).click();
    await expect(mark(page)).toHaveCount(0);
    expect(await consoleOutput(page)).not.toEqual(expected);
  });
}

test("an opened trace is marked by its own rules, which cannot be changed", async ({ page }, testInfo) => {
  const path = testInfo.outputPath("run.trace.json");
  const command = ["dist/cli/streamscope.js", "run", "e2e/cases/rules/cache-post.js", "--rule", "cache-post"];
  spawnSync(process.execPath, [...command, "--trace", path]);
  await page.route("**/trace.json", (route) => route.fulfill({ path }));
  await page.goto("/#trace");
  await expect(mark(page)).toHaveText("Not the standard. What-if rule: cache-post");
  await rulesButton(page).click();
  await expect(page.getByRole("switch", { checked: true })).toHaveAccessibleName("cache-post");
  await expect(page.getByRole("switch", { disabled: true })).toHaveCount(RULE_NAMES.length);
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: "Compare with browser" }).click();
  await expect(page.getByRole("dialog")).toContainText("cannot be run again");
});

test("the switches work by keyboard at 390 px, each with its source", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await openProgram(page, FILM);
  await rulesButton(page).press("Enter");
  await expect(page.getByRole("dialog", { name: "What-if rules" }).locator("a[href^='https://']")).toHaveCount(7);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Space");
  await expect(page.getByRole("switch", { name: "auto-clone" })).toBeChecked();
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await page.getByRole("tab", { name: /^Console/ }).scrollIntoViewIfNeeded();
  await expect(mark(page)).toBeInViewport();
});

test("side by side, auto-clone comes to hold the whole film while the standard holds a chunk or so", async ({
  page,
}) => {
  await openSideBySide(page, FILM, "auto-clone");
  const [standard, autoClone] = [run(page, "First"), run(page, "Second")];
  await expect(autoClone).toContainText("Not the standard: auto-clone");
  const amounts: number[][] = [];
  for (let page10 = 0; page10 < 10; page10++) {
    await press(page, "PageUp");
    amounts.push([await held(standard), await held(autoClone)]);
  }
  expect(Math.max(...amounts.map(([amount]) => amount))).toBeLessThanOrEqual(500_000);
  expect(amounts[4][1]).toBeGreaterThan(500_000);
  expect(amounts[4][1]).toBeLessThan(2_500_000);
  expect(amounts[9]).toEqual([0, 3_000_000]);

  const [first, second] = [standard, autoClone].map((side) => side.getByRole("meter"));
  await expect(first).toHaveAttribute("aria-valuemax", String(await second.getAttribute("aria-valuemax")));
  await expect(page.getByText(/The auto-clone run piles up 3(\.\d+)? MB/)).toBeVisible();
  await expect(standard.getByRole("log")).toHaveText("copy used: true");
  await expect(autoClone.getByRole("log")).toHaveText("copy used: false");
  await expect(standard.locator("[data-kind=tee]")).toHaveCount(1);
  await expect(autoClone.locator("[data-kind=tee]")).toHaveCount(2);
  await expectAccessible(page);

  await page.getByRole("button", { name: "Show one run" }).click();
  await expect(page.getByRole("region", { name: "Stage" })).toBeVisible();
});

test("side by side, a picture that does not fit keeps its text size and follows the action", async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await openSideBySide(page, FILM, "auto-clone");
  await press(page, "End", "PageDown", "PageDown");
  await expect(page.locator("[data-kind=tee]")).toHaveCount(3);
  expect(await nodesOutOfView(page)).toBeGreaterThan(0);
  await expect(page.getByRole("button", { name: "Follow the action" })).toHaveAttribute("aria-pressed", "true");
  for (const response of await page.locator("[data-node][data-name=res]").all()) {
    await expect(response).toBeInViewport({ ratio: 0.9 });
    expect((await response.getByText("res", { exact: true }).boundingBox()).height).toBeGreaterThan(11);
  }
});

test("one run plays on after the other has failed, and either side's rules can change", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  const source = `await new Response().text();\nconsole.log(await (await fetch("/a.txt")).text().then(() => "read"));`;
  await openSideBySide(page, source, "null-body-rejects");
  await expect(run(page, "Second")).toContainText("Uncaught TypeError");
  await page.getByRole("combobox", { name: "Speed" }).selectOption("16");
  await page.getByRole("button", { name: "Play" }).click();
  await expect(timeline(page)).toHaveAttribute(
    "aria-valuenow",
    String(await timeline(page).getAttribute("aria-valuemax")),
  );
  await expect(run(page, "First").locator("[data-later=false]")).toHaveText("read");
  await expectAccessible(page);

  await page.getByRole("button", { name: /^Second run/ }).click();
  await page.getByRole("button", { name: "All off" }).click();
  await expect(run(page, "Second").getByRole("log")).toHaveText("read");
});
