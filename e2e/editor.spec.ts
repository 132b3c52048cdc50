import { expect, test } from "@playwright/test";
import { EventType } from "../src/trace/events";
import { serializeTrace } from "../src/trace/file";
import { TraceLog } from "../src/trace/log";
import { consoleOutput, expectAccessible, node, openProgram, press, waitForRun } from "./support/app";
import { programText } from "./support/editor";

test("an edit hides the marks, runs by keyboard, and cannot be undone past the start", async ({ page }) => {
  await openProgram(page, 'console.log("one");\r\nnull.x;');
  const editor = page.getByRole("textbox", { name: "Program" });
  await expect(page.locator(".cm-ending")).toHaveAttribute("data-message", /TypeError/);
  await editor.fill('console.log("two");');
  await expect(page.getByText("edited since the last run")).toBeVisible();
  await expect(page.locator(".cm-ending, .cm-lintRange, .cm-current-line")).toHaveCount(0);

  await editor.press("ControlOrMeta+Enter");
  await expect(page.locator("[data-run]")).toHaveAttribute("data-run", "finished");
  expect(await consoleOutput(page)).toEqual(["two"]);
  for (let time = 0; time < 3; time++) await editor.press("ControlOrMeta+z");
  expect(await programText(page)).toBe('console.log("one");\nnull.x;');
});

test("moving the cursor lights a line's nodes, as hovering does", async ({ page }) => {
  await openProgram(page, "const a = new ReadableStream();\nconst b = new WritableStream();");
  await press(page, "End");
  await page.getByRole("textbox", { name: "Program" }).press("ArrowDown");
  await expect(node(page, "b")).toHaveAttribute("data-lit", "true");
  await expect(node(page, "a")).not.toHaveAttribute("data-lit", "true");
});

test("an opened trace shows each of its files, follows the step, and cannot be changed", async ({ page }) => {
  const sources = ["first", "second"].map((name) => ({
    name: `${name}.js`,
    text: `// ${name}\nnew ReadableStream();`,
  }));
  const log = new TraceLog({ sources });
  sources.forEach(({ name }, source) => {
    const site = log.addSite({ source, line: 2 });
    const stream = log.addNode({ kind: "readable", label: name, api: "new ReadableStream", site, highWaterMark: 1 });
    log.addEvent(EventType.Create, stream, 0, 0, 0, 0, site, source * 100);
  });
  await openProgram(page, "1;");
  const buffer = Buffer.from(serializeTrace(log.toTrace({ kind: "finished" })));
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "two.trace.json", mimeType: "application/json", buffer });
  const files = page.getByLabel("Source file");
  await expect(files).toBeVisible();
  await waitForRun(page);

  await press(page, "End");
  await expect.poll(() => programText(page)).toBe(sources[1].text);
  await expect(page.locator(".cm-current-line")).toHaveText("new ReadableStream();");
  await files.selectOption("first.js");
  await page.getByRole("textbox", { name: "Program" }).pressSequentially("typed");
  await page.keyboard.press("ControlOrMeta+Enter");
  expect(await programText(page)).toBe(sources[0].text);
  await expect(page.locator(".cm-current-line")).toHaveCount(0);

  await node(page, "first.js").getByRole("button").first().press("Enter");
  await expect(page.locator(".cm-lit-line")).toHaveCount(1);
  await expect(page.getByRole("button", { name: /^(Run|Add by hand|Close the menu)$/ })).toHaveCount(0);
  await expectAccessible(page);
});
