import { readFileSync, writeFileSync } from "node:fs";
import { expect, test, type Page } from "@playwright/test";
import { parseTraceFile } from "../src/trace/file";
import { currentStep, expectAccessible, node, openProgram, timeline, waitForRun } from "./support/app";
import { streamscope } from "./support/command";
import { programText } from "./support/editor";
import { startStaticHost, SUB_PATH } from "./support/static-host";

const card = (page: Page) => page.getByRole("group", { name: /^Do with / });
const operation = (page: Page, name: string) => card(page).getByRole("button", { name }).first();
const settled = (page: Page) =>
  expect(page.getByRole("group", { name: "Hands on" })).toHaveAttribute("aria-busy", "false");

async function skipToEnd(page: Page) {
  await settled(page);
  await page.getByRole("button", { name: "Go to the end" }).click();
}

async function act(page: Page, ...names: string[]) {
  for (const name of names) await operation(page, name).click();
  await skipToEnd(page);
}

async function select(page: Page, name: string) {
  await node(page, name).first().getByText(name, { exact: true }).first().click();
  await expect(card(page)).toHaveAccessibleName(`Do with ${name}`);
}

async function startWith(page: Page, part: string) {
  await page.goto("/");
  await page.getByRole("button", { name: "Add by hand" }).click();
  await page.getByRole("button", { name: "Start from an empty program" }).click();
  await page.locator(".hands-empty").getByRole("button", { name: part }).click();
  await skipToEnd(page);
}

test("by clicks alone: fetch, clone, read one branch, and read it again", async ({ page }, info) => {
  await startWith(page, "A fetch");
  await act(page, ".clone()");
  const unread = node(page, "branch 2");
  await expect(unread).toHaveAttribute("data-disturbed", "false");
  await expect(page.locator("[data-chunk]")).toHaveCount(0);

  await select(page, "res");
  await act(page, ".text()");
  await expect(node(page, "res")).toHaveAttribute("data-body-used", "true");
  await expect(node(page, "copy")).toHaveAttribute("data-body-used", "false");
  await select(page, "copy");
  await expect(page.getByRole("list", { name: "Queue" }).getByRole("listitem")).toHaveCount(3);
  await expect(page.locator("[data-chunk]")).toHaveCount(3);

  await select(page, "res");
  await expect(operation(page, ".text()")).toContainText("will fail");
  await act(page, ".text()");
  await expect(page.locator("[data-finding=body-used]")).toContainText("line 3");
  await expect(card(page).locator("[data-outcome=failed]")).toContainText("line 3");
  expect(await waitForRun(page)).toBe("finished");
  await expectAccessible(page);

  const source = await programText(page);
  expect(source.trim().split("\n")).toEqual([
    'const res = await fetch("/rivers.json");',
    "const copy = res.clone();",
    "console.log(await res.text());",
    "await res.text().catch(console.error);",
  ]);
  const byHand = await savedTrace(page);
  await openProgram(page, source);
  expect(await savedTrace(page)).toEqual(byHand);

  const [file, out] = [info.outputPath("program.js"), info.outputPath("program.trace.json")];
  writeFileSync(file, source);
  await streamscope(["run", file, "--trace", out]);
  expect({ ...parseTraceFile(readFileSync(out)), sources: [] }).toEqual({ ...byHand, sources: [] });
});

async function savedTrace(page: Page) {
  await page.getByRole("button", { name: /^Save(?! the picture)/ }).click();
  const download = page.waitForEvent("download");
  await page.getByRole("dialog").getByRole("button", { name: /^Save/ }).first().click();
  return parseTraceFile(readFileSync(await (await download).path()));
}

test("a pending read blocks nothing, the picture plays on, and undo works both ways", async ({ page }) => {
  await startWith(page, "A hand-fed source");
  await act(page, ".getReader()");
  await act(page, ".read()");
  await expect(card(page)).toContainText("Pending");
  expect(await waitForRun(page)).toBe("finished");
  const [waiting, step] = [await programText(page), await currentStep(page)];

  await select(page, "stream");
  await card(page).getByLabel("Chunk").fill('<b>"hi"</b>');
  await operation(page, "controller.enqueue(").click();
  await settled(page);
  expect(await currentStep(page)).toBeGreaterThanOrEqual(step);
  await expect(card(page).locator("[data-outcome]")).toContainText('<b>"hi"</b>');
  const fed = await programText(page);

  await page.getByRole("button", { name: "Undo" }).click();
  await expect(timeline(page)).toHaveAttribute("aria-valuemax", String(step));
  expect(await programText(page)).toBe(waiting);

  await page.getByRole("textbox", { name: "Program" }).press("ControlOrMeta+z");
  await expect(timeline(page)).not.toHaveAttribute("aria-valuemax", String(step));
  expect(await programText(page)).toBe(fed);
  await page.keyboard.press("ControlOrMeta+z");
  await expect(timeline(page)).toHaveAttribute("aria-valuemax", String(step));
});

test("on a phone, a hand-driven sink holds a pipe back until write() returns", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await startWith(page, "A fetch");
  await operation(page, ".body.pipeTo(").click();
  await card(page).getByLabel("High-water mark").fill("-1");
  await expect(card(page).getByRole("alert")).toContainText("whole number");
  await card(page).getByLabel("High-water mark").fill("1");
  await act(page, "A hand-driven sink");
  await expect(page.locator("[data-fact='taken in']")).toContainText("1 chunk");
  await expect(page.locator("[data-fact=desiredSize]")).toContainText("backpressure");
  await act(page, "Let write() return");
  await expect(page.locator("[data-fact='taken in']")).toContainText("2 chunks");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await expectAccessible(page);
});

test("works by keyboard on a pasted program, and says what is out of reach", async ({ page }) => {
  await openProgram(
    page,
    'const copy = 1;\nconst make = (inner = new Request("/")) => new Response("x");\nconst mine = make()',
  );
  await skipToEnd(page);
  await select(page, "inner");
  await expect(card(page)).toContainText("No variable at the top level holds inner");

  const handle = node(page, "mine").getByRole("button").first();
  await page.keyboard.press("Tab");
  await handle.press("Enter");
  await expect(operation(page, ".clone()")).toBeVisible();
  await operation(page, ".textStream()").focus();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await expect.poll(() => programText(page)).toContain("make()\nconst copy2 = mine.clone();");
  await expect(card(page)).toHaveAccessibleName("Do with copy2");
  await expect(operation(page, ".text()")).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(card(page)).toBeHidden();
});

test("a program that ended in an error, or was edited, offers the way on", async ({ page }) => {
  await openProgram(page, 'const res = new Response("x");\nres.nope();\nconsole.log(1);');
  await skipToEnd(page);
  await select(page, "res");
  await expect(card(page)).toContainText("ends with an error at line 2");
  await operation(page, "Comment out from there on").click();
  await expect(operation(page, ".clone()")).toBeVisible();
  expect(await programText(page)).toContain("// res.nope();\n// console.log(1);");

  await page.getByRole("textbox", { name: "Program" }).press("Enter");
  await expect(operation(page, ".clone()")).toBeHidden();
  await operation(page, "Run it again").click();
  await expect(operation(page, ".clone()")).toBeVisible();
});

test("the empty stage and the palette are accessible", async ({ page }) => {
  await openProgram(page, "1;");
  await page.getByRole("textbox", { name: "Program" }).fill("");
  await expect(page.getByRole("heading", { name: "Build it by hand" })).toBeVisible();
  await page.getByRole("button", { name: "Add by hand" }).click();
  await expectAccessible(page);
});

test("a read-only embed cannot be changed by key or by hand, and an editable one can", async ({ page }) => {
  const host = await startStaticHost();
  try {
    const source = 'const res = new Response("x");';
    host.files.set(
      "/article.html",
      `<script src="${SUB_PATH}embed.js"></script><stream-scope>${source}</stream-scope>`,
    );
    await page.goto(`${host.origin}/article.html`);
    await page.getByRole("textbox", { name: "Program" }).pressSequentially("typed");
    expect(await programText(page)).toBe(source);
    await expect(page.getByRole("button", { name: "Add by hand" })).toHaveCount(0);

    await page.locator("stream-scope").evaluate((element) => element.setAttribute("editable", ""));
    await page.getByRole("button", { name: "Add by hand" }).click();
    await page.getByRole("button", { name: "A fetch" }).click();
    await act(page, ".clone()");
    expect(await programText(page)).toContain("const copy = res2.clone();");
  } finally {
    host.close();
  }
});

test("the first visit's response offers a start by hand, which Undo takes back", async ({ page }) => {
  await page.goto("/");
  await waitForRun(page);
  await skipToEnd(page);
  const welcome = await programText(page);
  await select(page, "copy");
  await expect(operation(page, "Try it by hand")).toBeVisible();
  await expectAccessible(page);
  await act(page, "Try it by hand", ".clone()");
  expect(await programText(page)).toMatch(/^const res = await fetch\("\/film.mp4"\);\n.*const copy = res.clone\(\);/s);
  for (let i = 0; i < 2; i++) await page.getByRole("button", { name: "Undo" }).click();
  await expect.poll(() => programText(page)).toBe(welcome);
});
