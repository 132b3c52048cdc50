import { expect, test } from "@playwright/test";
import {
  caption,
  caseSource,
  currentStep,
  expectAccessible,
  node,
  nodesOfKind,
  openProgram,
  press,
  timeline,
  waitForRun,
} from "./support/app";
import { typeProgram } from "./support/course";

const READ_TWICE = `const res = await fetch("/data.json");
await res.json();
await res.text().catch(() => {});`;

test("a finding is listed, underlined and marked, and leads to its cause", async ({ page }) => {
  await openProgram(page, READ_TWICE);
  const finding = page.locator("[data-finding=body-used]");
  await expect(finding).toContainText("json()");
  await expect(finding.locator("h2 code")).toHaveText("res");
  await expect(finding.getByRole("link", { name: "Standard" })).toHaveAttribute(
    "href",
    /^https:\/\/fetch\.spec\.whatwg\.org/,
  );
  await expect(page.locator(".cm-line:has(.cm-lintRange-error)")).toHaveText(/res\.text\(\)/);
  await expect(page.locator("[data-mark]")).toHaveCount(0);

  await page.getByRole("button", { name: /^Finding:/ }).click();
  await expect(caption(page)).toContainText("text() fails");
  await expect(page.locator("[data-mark]")).toHaveAttribute("aria-label", /^error: /);

  await finding.getByRole("button", { name: "Go to the cause" }).click();
  await expect(caption(page)).toContainText("json() locks res.body");
  await expect(page.locator(".cm-current-line")).toContainText("res.json()");
  await expect(page.locator("[data-marked=error]")).toHaveCount(1);
  await expect(finding.getByRole("link", { name: "Why?" })).toHaveAttribute("href", /learn\/findings\/body-used\//);
});

test("a badge says since when, and by which line", async ({ page }) => {
  await openProgram(page, READ_TWICE);
  await press(page, "End");
  await node(page, "res").locator("[data-badge=bodyUsed]").click();
  const answer = page.getByRole("dialog");
  await expect(answer).toContainText("since step 2, at 40 ms, by line 2");
  await expect(answer).toContainText("await res.json();");
  await answer.getByRole("button", { name: "Go to that moment" }).click();
  expect(await currentStep(page)).toBe(2);

  await press(page, "ArrowLeft");
  await nodesOfKind(page, "readable").locator("[data-badge=locked]").press("Enter");
  await expect(answer).toContainText("Nothing has locked res.body so far");
});

test("a syntax error shows at its line", async ({ page }) => {
  await openProgram(page, `const ok = 1;\nconst broken = ;\nconsole.log(ok);`);
  expect(await waitForRun(page)).toBe("error");
  await expect(page.locator("[data-run]")).toContainText("Error at line 2");
  await expect(page.locator(".cm-line:has(.cm-lintRange-error)")).toContainText("const broken");
});

test("an uncaught exception shows at its line, and the trace so far still plays", async ({ page }) => {
  await openProgram(page, `const res = Response.json({});\nconst data = await res.json();\ndata.missing.length;`);
  await expect(page.locator("[data-run]")).toContainText("Error at line 3");
  await expect(page.locator(".cm-ending")).toHaveAttribute("data-message", /TypeError/);
  await press(page, "End");
  await expect(caption(page)).toContainText("Nothing catches TypeError");
  await expect(page.locator(".cm-current-line")).toContainText("data.missing");
  await expect(node(page, "res")).toHaveAttribute("data-body-used", "true");
  await press(page, "Home", "ArrowRight");
  await expect(node(page, "res")).toHaveAttribute("data-body-used", "false");
});

test("axe finds nothing in either theme, with errors and findings shown", async ({ page }) => {
  await openProgram(page, caseSource("mistakes/transform-throws"));
  await press(page, "End");
  await expectAccessible(page);
});

test("axe finds nothing in either theme, with the events and the legend open", async ({ page }) => {
  await openProgram(page, `new Response("a");`);
  await press(page, "End");
  await page.getByRole("tab", { name: "Events" }).click();
  await page.getByRole("button", { name: "Legend" }).click();
  await expect(page.getByRole("dialog", { name: "Legend" })).toContainText("high-water mark");
  await expectAccessible(page);
});

test("at 390 px, a first visit stays legible, follows the action and passes axe", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto("/");
  await waitForRun(page);
  await press(page, "Home", "PageUp", "PageUp", "PageUp", "PageUp", "PageUp");
  await expect(timeline(page)).toBeInViewport();
  await expect(node(page, "copy")).toBeInViewport({ ratio: 1 });
  await page.getByRole("button", { name: "Detail" }).click();
  expect((await node(page, "branch 1").boundingBox())!.width).toBeGreaterThan(120);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await page.getByLabel("Step by").selectOption("chunk");
  await press(page, "Home", "ArrowRight");
  await expect(nodesOfKind(page, "tee")).toBeInViewport();
  await expectAccessible(page);
});

test("a tab that the user clicks stays open through a run, even if it was open already", async ({ page }) => {
  await openProgram(page, "new Response();");
  const tab = page.getByRole("tab", { name: /^Console/ });
  await expect(tab).toHaveAttribute("aria-selected", "true");
  await tab.click();
  await typeProgram(page, READ_TWICE);
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(page.getByRole("tab", { name: /^Findings/ })).toContainText("1");
  await expect(tab).toHaveAttribute("aria-selected", "true");
});
