import { readFileSync } from "node:fs";
import { expect, test, type Page } from "@playwright/test";
import { consoleOutput, waitForRun } from "./support/app";
import { editor, navLink, openLesson, typeProgram } from "./support/course";

const FIXTURE = new URL("../src/app/storage/fixtures/saved-state-v1.json", import.meta.url);
const DRAFT = 'console.log("my draft");';
const LINK = `/#code=${encodeURIComponent('console.log("linked");')}`;

const stored = (page: Page, key: string) => page.evaluate((name) => localStorage.getItem(name), key);

/** Fills storage before the app first loads. */
async function seed(page: Page, items: Record<string, string>) {
  await page.goto("/icon.svg");
  await page.evaluate((all) => Object.entries(all).forEach(([key, text]) => localStorage.setItem(key, text)), items);
}

async function writeDraft(page: Page) {
  await page.goto("/");
  await typeProgram(page, DRAFT);
}

test("opens the fixture of the first saved format", async ({ page }) => {
  const { local } = JSON.parse(readFileSync(FIXTURE, "utf8"));
  await seed(page, Object.fromEntries(Object.entries(local).map(([key, value]) => [key, JSON.stringify(value)])));
  await page.goto("/");
  await waitForRun(page);
  expect(await consoleOutput(page)).toEqual(["черновик 草稿"]);
  await expect(page.locator("[data-rules-mark]")).toContainText("auto-clone");
  await expect(page.locator(".streamscope")).toHaveAttribute("data-theme", "dark");
  await navLink(page, "Course").click();
  await expect(page.getByText(/^2 of \d+ done$/)).toBeVisible();
  await page.getByRole("link", { name: "Continue: Fix the locked stream" }).click();
  await expect(editor(page)).toHaveText("// half mended");
});

test("editing a lesson, a link or a file leaves the draft alone, and Back finds each edit", async ({ page }) => {
  await writeDraft(page);
  await openLesson(page, "clone");
  await typeProgram(page, "// lesson edit");
  await page.goto(LINK);
  await expect(editor(page)).toContainText("linked");
  await typeProgram(page, "// link edit");
  const file = { name: "mine.js", mimeType: "text/javascript", buffer: Buffer.from("// a file") };
  await page.locator("input[type=file]").setInputFiles(file);
  await expect(editor(page)).toHaveText("// a file");
  await page.reload();
  await expect(editor(page)).toHaveText("// a file");
  for (const text of ["// link edit", "// lesson edit", DRAFT]) {
    await page.goBack();
    await expect(editor(page)).toHaveText(text);
  }
  await editor(page).press("ControlOrMeta+z");
  await page.reload();
  await expect(editor(page)).toHaveText(DRAFT);
});

test("a linked program replaces the draft only when asked to, after a warning", async ({ page }) => {
  await writeDraft(page);
  await page.goto(LINK);
  await expect(editor(page)).toContainText("linked");
  await typeProgram(page, "// link edit");
  await page.getByRole("button", { name: "Drop my edits" }).click();
  await expect(editor(page)).toContainText("linked");
  await page.getByRole("button", { name: "Keep as my draft" }).click();
  await expect(page.getByRole("dialog")).toContainText(DRAFT);
  expect(await stored(page, "streamscope.draft")).toContain("my draft");
  await page.getByRole("button", { name: "Replace it" }).click();
  await page.reload();
  await expect(navLink(page, "Playground")).toHaveAttribute("aria-current", "page");
  await expect(editor(page)).toContainText("linked");
});

test("two tabs lose neither draft, and add up their progress", async ({ page, context }) => {
  const other = await context.newPage();
  await other.goto("/");
  await expect(editor(other)).toBeVisible();
  await writeDraft(page);
  await expect(editor(other)).toHaveText(DRAFT);
  await typeProgram(other, "// second tab");
  await expect(page.getByText("Another tab changed your draft")).toBeVisible();
  await page.reload();
  await expect(editor(page)).toHaveText(DRAFT);
  expect(await stored(page, "streamscope.draft")).toContain("second tab");

  await openLesson(page, "clone");
  await openLesson(other, "cancel");
  for (const tab of [page, other]) await tab.locator("button.option").first().click();
  await navLink(page, "Course").click();
  await expect(page.getByText(/^2 of \d+ done$/)).toBeVisible();
});

test("a draft is saved before it runs, and is not run again after a crash", async ({ page }) => {
  await page.goto("/");
  await typeProgram(page, "for (;;) await 0; // busy");
  // What storage holds as the run begins is all that a crash would leave.
  const left = await page.evaluate(() => {
    document.querySelector<HTMLElement>(".run-button")?.click();
    return { ...localStorage };
  });
  await seed(page, left);
  await page.goto("/");
  await expect(page.getByRole("alert")).toContainText("has not been run again");
  await expect(editor(page)).toContainText("// busy");
  await typeProgram(page, DRAFT);
  await page.getByRole("button", { name: "Run", exact: true }).click();
  await waitForRun(page);
  await page.reload();
  await waitForRun(page);
  expect(await consoleOutput(page)).toEqual(["my draft"]);
});

test("with storage blocked, the draft and progress last for the visit", async ({ page }) => {
  await page.addInitScript(() => {
    for (const area of ["localStorage", "sessionStorage"]) {
      Object.defineProperty(window, area, {
        get() {
          throw new DOMException("Denied", "SecurityError");
        },
      });
    }
  });
  await writeDraft(page);
  await expect(page.getByRole("alert")).toContainText("blocks storage");
  await openLesson(page, "clone");
  await page.locator("button.option").first().click();
  await navLink(page, "Course").click();
  await expect(page.getByText(/^1 of \d+ done$/)).toBeVisible();
  await navLink(page, "Playground").click();
  await expect(editor(page)).toHaveText(DRAFT);
});

test("damaged and later data stop nothing, and are not destroyed", async ({ page }) => {
  const [cut, later] = ['{"version":1,"source":"cut sho', '{"version":9,"badges":[]}'];
  await seed(page, { "streamscope.draft": cut, "streamscope.progress": later, "streamscope.settings": "\0" });
  await writeDraft(page);
  await expect(page.getByRole("alert")).toContainText("damaged");
  await openLesson(page, "clone");
  await page.locator("button.option").first().click();
  await expect(page.getByRole("alert")).toContainText("later version");
  expect(await waitForRun(page)).toBe("finished");
  expect(await stored(page, "streamscope.draft.damaged")).toBe(cut);
  expect(await stored(page, "streamscope.progress")).toBe(later);
});
