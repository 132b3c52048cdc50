import { expect, test, type Page } from "@playwright/test";
import { caption, caseSource, expectAccessible, node, nodesOfKind, openProgram, press } from "./support/app";

const ONE_FAILS = `const cache = await caches.open("album");
async function download(n) {
  const response = await fetch(\`/tracks/\${n}.mp3\`);
  const progress = new TransformStream({ transform(chunk, out) { if (n === 3) throw new Error("disk full"); out.enqueue(chunk); } });
  await cache.put(\`/\${n}\`, new Response(response.body.pipeThrough(progress)));
}
for (let n = 1; n <= 6; n++) download(n);`;

function level(page: Page, name: string) {
  return page.getByRole("button", { name, exact: true });
}

test("a pipeline opens in Flow with its pace-setter marked, and the lanes follow the level", async ({ page }) => {
  await openProgram(page, caseSource("pipelines/slow-stage"));
  await expect(level(page, "Flow")).toHaveAttribute("aria-pressed", "true");
  await press(page, "PageUp", "PageUp", " ");
  await expect(caption(page)).toContainText("Chunks flow from rows to file");
  await expect(page.locator("[data-pace]")).toHaveAttribute("data-name", "geocode");
  await expect(page.locator(".ss-pace-note")).toContainText("geocode sets the pace");
  await expect(page.locator(".lane-name")).toHaveText(["rows", "parse", "geocode", "format", "file"]);
  await press(page, "Home", "PageUp");
  await expectAccessible(page);

  await level(page, "Detail").click();
  await expect(nodesOfKind(page, "pipe")).toHaveCount(4);
  await expect(page.locator(".lane-name").nth(1)).toHaveText("parse.writable");
});

test("a card unfolds in place by pointer or keyboard, and its badges answer for its stream", async ({ page }) => {
  await openProgram(page, caseSource("pipelines/slow-stage"));
  await press(page, "PageUp");
  await node(page, "geocode").locator("[data-badge=locked]").click();
  await expect(page.locator(".badge-answer")).toContainText("by line 11");
  await page.keyboard.press("Escape");

  const animations = await node(page, "geocode")
    .locator(".ss-handle")
    .evaluate((handle) => {
      handle.dispatchEvent(new MouseEvent("click", { bubbles: true }));
      return document.querySelector(".ss-panel")!.getAnimations().length;
    });
  expect(animations).toBe(1);
  await expect(page.locator(".ss-open-card [data-node]")).toHaveCount(3);
  await expect(page.locator(".ss-card")).toHaveCount(4);

  await page.getByRole("button", { name: "geocode, open" }).press("Enter");
  await expect(page.locator(".ss-card")).toHaveCount(5);
  await expect(node(page, "geocode").locator(".ss-handle")).toBeFocused();
});

test("a stack has its failed member on top, offers the others, and opens for the finding", async ({ page }) => {
  await openProgram(page, ONE_FAILS);
  await press(page, "End");
  await expect(node(page, "progress")).toContainText("disk full");
  await expect(node(page, "response")).toContainText("/tracks/3.mp3");

  await node(page, "response")
    .getByRole("button", { name: /pick one/ })
    .click();
  await expectAccessible(page);
  await page.getByRole("button", { name: /tracks\/5\.mp3/ }).click();
  await expect(node(page, "progress")).toContainText("5 of 6");
  await node(page, "response")
    .getByRole("button", { name: /pick one/ })
    .click();
  await page.getByRole("button", { name: "All 6 together" }).click();
  await expect(node(page, "progress")).toContainText("1 failed");

  await page.locator(".finding-mark").first().click();
  await expect(page.locator(".ss-open-card [data-kind=transform][data-marked=error]")).toBeVisible();
});

test("a picture that does not fit keeps its text size, and scrolls with the wheel", async ({ page }) => {
  await openProgram(page, caseSource("pipelines/long-chain"));
  await level(page, "Detail").click();
  await page.getByRole("button", { name: "Follow the action" }).click();
  await press(page, "End");
  await page.getByRole("button", { name: "Fit", exact: true }).click();
  const ledger = node(page, "ledger", "writable");
  expect(await ledger.evaluate((element: SVGGraphicsElement) => 12 * element.getScreenCTM()!.a)).toBeGreaterThanOrEqual(
    11,
  );
  await page.locator(".stage-canvas").hover();
  await page.mouse.wheel(0, -5000);
  await expect(ledger).not.toBeInViewport();
  await page.mouse.wheel(0, 5000);
  await expect(ledger).toBeInViewport({ ratio: 1 });
});
