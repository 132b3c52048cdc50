import { readFileSync } from "node:fs";
import { expect, test, type Page } from "@playwright/test";
import { decodeLink, encodeLink } from "../src/trace/link";
import { caption, consoleOutput, currentStep, expectAccessible, openProgram, press, waitForRun } from "./support/app";
import { startStaticHost, SUB_PATH } from "./support/static-host";

const GREETING = 'const 挨拶 = new Response("こんにちは, мир, مرحبا 🌊");\nconsole.log(await 挨拶.text());';
const editor = (page: Page) => page.getByRole("textbox", { name: "Program" });

async function sharedLink(page: Page) {
  await page.getByRole("button", { name: "Share" }).click();
  return page.getByRole("textbox", { name: "Link" }).inputValue();
}

async function visit(page: Page, address: string) {
  await page.goto("about:blank");
  await page.goto(address);
}

test("a link brings back non-Latin code, its rules and its position", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto(`/${encodeLink({ source: GREETING, rules: ["auto-clone"] })}`);
  await waitForRun(page);
  await press(page, "Home", "ArrowRight", "ArrowRight");
  const told = await caption(page).innerText();

  const link = await sharedLink(page);
  await expect(page.getByRole("button", { name: "Copy link" })).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(page.getByRole("button", { name: "Copy link" })).toHaveText("Copied");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(link);
  await page.keyboard.press("Escape");
  await expect(page.getByRole("button", { name: "Share" })).toBeFocused();

  await visit(page, `${link}).`);
  await waitForRun(page);
  await expect(page.getByRole("button", { name: "Play", exact: true })).toBeVisible();
  expect(await currentStep(page)).toBe(2);
  await expect(caption(page)).toHaveText(told);
  expect(await consoleOutput(page)).toEqual(["こんにちは, мир, مرحبا 🌊"]);
  expect(decodeLink(new URL(await sharedLink(page)).hash)).toMatchObject({ source: GREETING, rules: ["auto-clone"] });
});

test("a link to edited code leaves out the old run's position", async ({ page }) => {
  await openProgram(page, GREETING);
  await press(page, "End");
  await editor(page).fill("console.log(1)");
  expect(decodeLink(new URL(await sharedLink(page)).hash)).toEqual({ source: "console.log(1)", rules: [] });
});

test("the kept version 1 link opens", async ({ page }) => {
  await page.goto(`/${readFileSync(new URL("fixtures/formats/v1.link.txt", import.meta.url), "utf8").trim()}`);
  await waitForRun(page);
  expect((await consoleOutput(page))[0]).toContain("こんにちは, мир 🌊");
});

test("a bad link says why, and no link costs the draft", async ({ page }) => {
  await page.goto("/");
  await editor(page).fill("// my draft");
  const link = encodeLink({ source: GREETING, rules: [] });
  for (const [hash, why] of [
    [link.slice(0, -20), /cut short/],
    [link.slice(0, 30) + link.slice(38), /damaged/],
    ["#code=%E3%81", /cut short or not valid/],
    ["#trace", /streamscope TRACE/],
  ] as const) {
    await visit(page, `/${hash}`);
    await expect(page.getByRole("alert")).toContainText(why);
    await expect(editor(page)).toHaveText("// my draft");
  }
  await visit(page, `/${link}`);
  await expect(editor(page)).toContainText("挨拶");
  await visit(page, "/");
  await expect(editor(page)).toHaveText("// my draft");
});

test("the site works under a sub-path, and asks no one else for anything", async ({ page }) => {
  const host = await startStaticHost();
  const site = host.origin + SUB_PATH;
  const strays: string[] = [];
  page.on(
    "request",
    (request) => /^http/.test(request.url()) && !request.url().startsWith(site) && strays.push(request.url()),
  );
  page.on("response", (response) => response.ok() || strays.push(response.url()));
  try {
    await page.goto(`${site}?from=me#code=${encodeURIComponent(GREETING)}`);
    await waitForRun(page);
    const link = await sharedLink(page);
    expect(link.split("#")[0]).toBe(site);
    await expect(page.getByRole("textbox", { name: "Script snippet" })).toHaveValue(
      new RegExp(`src="${site}embed.js"`),
    );
    await visit(page, link);
    await waitForRun(page);
    expect(await consoleOutput(page)).toHaveLength(1);

    host.files.set(`${SUB_PATH}trace.json`, readFileSync(new URL("fixtures/formats/v1.trace.json", import.meta.url)));
    await visit(page, `${site}#trace`);
    await waitForRun(page);
    expect(await consoleOutput(page)).toEqual(["こんにちは, мир"]);
    expect(strays).toEqual([]);
  } finally {
    host.close();
  }
});

test("the dialogs are accessible, and fit a phone", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await openProgram(page, GREETING);
  for (const name of ["Share", "Save"]) {
    await page.getByRole("button", { name, exact: true }).click();
    const dialog = page.getByRole("dialog", { name });
    expect(await dialog.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
    await expectAccessible(page);
    await page.keyboard.press("Escape");
  }
});
