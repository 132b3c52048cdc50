import { readdirSync } from "node:fs";
import { expect, test, type Page } from "@playwright/test";
import { expectAccessible, node, press, waitForRun } from "./support/app";
import { editor, navLink, openLesson, typeProgram } from "./support/course";

const CHAPTERS = readdirSync("src/lessons").filter((name) => /^\d/.test(name)).length;

const note = (page: Page) => page.locator("[data-note]");
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });

test("a first visit plays in the playground and loads no lesson", async ({ page }) => {
  const scripts: Promise<string>[] = [];
  page.on("response", (response) => response.url().endsWith(".js") && scripts.push(response.text()));
  await page.goto("/");
  await waitForRun(page);
  await expect(navLink(page, "Playground")).toHaveAttribute("aria-current", "page");
  await expect(button(page, "Pause")).toBeVisible();
  expect((await Promise.all(scripts)).filter((text) => text.includes("Fix the locked stream"))).toHaveLength(0);
});

test("a lesson asks first, then plays from note to note, by keyboard", async ({ page }) => {
  await page.goto("/#course");
  await expect(page.locator(".chapter")).toHaveCount(CHAPTERS);
  await expectAccessible(page);
  await page.getByRole("link", { name: "Locked, or used?" }).press("Enter");
  await expect(page.getByRole("heading", { name: "Locked, or used?" })).toBeFocused();
  await expect(editor(page)).toContainText("releaseLock");
  await expect(page.locator("[data-node], [data-right], [data-note], .console-line")).toHaveCount(0);
  await expect(page.locator("body")).not.toContainText("refuse");

  await button(page, "Both, because nothing was read").press("Enter");
  await expect(page.locator("[data-right=true]")).toHaveText("Only the second");
  await expect(page.locator(".verdict")).toContainText("Your answer is not correct.");
  await expect(note(page)).toContainText("does not prove");
  await expect(node(page, "res", "response")).toHaveAttribute("data-body-used", "false");
  await expectAccessible(page);
  await button(page, "Continue").press("Enter");
  await expect(note(page)).toContainText("can be read again");
  await button(page, "Note 3").press("Enter");
  await expect(node(page, "res", "response")).toHaveAttribute("data-body-used", "true");

  await page.getByRole("link", { name: "Next lesson" }).press("Enter");
  await expect(page).toHaveURL(/#lesson=no-body$/);
  await expect(page).toHaveTitle(/^No body/);
  await page.goBack();
  await page.reload();
  await expect(page.locator("[data-right=false]")).toContainText("Both");
});

test("notes are for the lesson's own program, which can be had back", async ({ page }) => {
  await openLesson(page, "image-pump");
  await typeProgram(page, "new Response('mine');");
  await button(page, "Run").click();
  await waitForRun(page);
  await expect(note(page)).toHaveCount(0);
  await button(page, "Start again").click();
  await button(page, "All five").click();
  await button(page, "Note 3").click();
  await expect(page.locator(".note-image")).toHaveJSProperty("naturalWidth", 300);
});

test("an exercise fails as given, fails by heart, and passes when fixed", async ({ page }) => {
  await openLesson(page, "mend-the-menu");
  const verdict = page.locator(".verdict");
  await button(page, "Run").click();
  await expect(verdict).toHaveText("Not yet: 0 of 3 goals met.");
  await typeProgram(
    page,
    '["tea 2 €", "crêpe 5 €", "soup 4 €"].forEach((l) => console.log(l)); await (await fetch("/menu")).text();',
  );
  await button(page, "Run").click();
  await expect(verdict).toHaveText("Not yet: 2 of 3 goals met.");
  await button(page, "Hint").click();
  await expectAccessible(page);
  await button(page, "Show a solution").click();
  await button(page, "Put it in the editor").click();
  await button(page, "Run").click();
  await expect(verdict).toContainText("Fixed.");
  await navLink(page, "Course").click();
  await expect(page.getByRole("link", { name: "Fix the broken lines (done)" })).toBeVisible();
});

test("a lesson on a rule plays side by side, and leaves the playground under the standard", async ({ page }) => {
  await openLesson(page, "null-body-used");
  await page.locator("button.option").last().click();
  await waitForRun(page);
  await button(page, "Ask me again").click();
  await page.locator("button.option").first().click();
  await expect(note(page)).toContainText("still sets");
  await expect(node(page, "key", "request").and(page.locator("[data-body-used=true]"))).toHaveCount(1);
  await expect(node(page, "key", "request").and(page.locator("[data-body-used=false]"))).toHaveCount(1);
  await button(page, "Continue").click();
  await expect(note(page)).toContainText("key is now refused");
  await navLink(page, "Playground").click();
  await expect(button(page, "Rules: standard")).toBeVisible();
  await expect(page.locator(".stage-canvas")).toHaveCount(1);
});

test("a badge gives its meaning, and the glossary leads to a lesson", async ({ page }) => {
  await page.goto(`/#code=${encodeURIComponent('await new Response("x").text();')}`);
  await waitForRun(page);
  await press(page, "End");
  await page.locator("[data-badge=disturbed]").first().click();
  await expect(page.locator(".definition")).toContainText("read or cancelled at least once");
  await page.locator(".badge-answer").getByRole("button", { name: "Glossary" }).click();
  await expect(page.locator(".glossary [aria-current=true] dt")).toHaveText("disturbed");
  await expectAccessible(page);
  await page.getByRole("link", { name: "Lesson on disturbed" }).click();
  await expect(page.locator("[data-lesson=first-read]")).toBeVisible();
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await button(page, "Glossary").press("Enter");
  await page.getByRole("dialog").press("Escape");
  await expect(button(page, "Glossary")).toBeFocused();
});

test("an unknown address says so", async ({ page }) => {
  await page.goto("/#lesson=<b>gone");
  await expect(page.getByRole("alert")).toContainText("There is no lesson called");
  await expect(page.locator(".chapter")).toHaveCount(CHAPTERS);
  await page.goto("/#cod");
  await expect(page.getByRole("alert")).toContainText("names nothing");
  await expect(editor(page)).toContainText("clone()");
});

test("at 390 px, the program comes before the question and nothing sticks out", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await openLesson(page, "clone-nobody-reads");
  const option = button(page, "They collect in its queue");
  expect((await editor(page).boundingBox())!.y).toBeLessThan((await option.boundingBox())!.y);
  await option.click();
  await button(page, "Note 2").click();
  const outside = await page
    .locator(":is(.header, .lesson, .notes) :is(a, button, p)")
    .evaluateAll((all) => all.filter((one) => one.getBoundingClientRect().right > 390).map((one) => one.outerHTML));
  expect(outside).toEqual([]);
  await expectAccessible(page);
});
