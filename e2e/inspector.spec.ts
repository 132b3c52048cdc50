import { expect, test } from "@playwright/test";
import { expectAccessible, node, openProgram, press } from "./support/app";

test("finds one chunk among thousands, and shows its content and its path", async ({ page }) => {
  await openProgram(
    page,
    `const rows = ReadableStream.from(Array.from({ length: 3000 }, (_, i) => ({ id: i + 1, name: i === 2499 ? "<img src=x>" : "" })).map(
  ({ id, name }) => JSON.stringify(name ? [name] : { id })));
const [left, right] = rows.tee();
const upper = new TransformStream({ transform: (text, output) => output.enqueue(text.toUpperCase()) });
const apart = new ReadableStream();
await left.pipeThrough(upper).pipeTo(new WritableStream());`,
  );
  await page.getByRole("tab", { name: "Inspect" }).click();
  await page.getByLabel("Find a chunk").fill("<img");
  const found = page.getByRole("list", { name: "Chunks found" }).getByRole("button");
  await expect(found).toHaveCount(2);
  await found.first().click();

  const content = page.getByRole("group", { name: "Content" });
  await expect(page.getByRole("heading", { name: /^chunk 2,500/ })).toBeVisible();
  await expect(content).toHaveText('[\n  "<img src=x>"\n]');
  await page.getByRole("button", { name: "hex", exact: true }).click();
  await expect(content).toContainText("5b 22 3c 69 6d 67");
  await page.getByRole("button", { name: "text", exact: true }).click();
  await expect(content).toHaveText('["<img src=x>"]');

  const path = page.getByRole("list", { name: "Path" });
  for (const name of ["left", "right", "upper"]) await expect(path).toContainText(`→ ${name}`);
  for (const name of ["rows", "left", "right"]) await expect(node(page, name)).toHaveAttribute("data-lit", "true");
  await expect(node(page, "apart")).not.toHaveAttribute("data-lit", "true");
  await path.getByRole("button").last().click();
  await expect(content).toHaveText('["<IMG SRC=X>"]');
  await expect(path).toContainText("→ right");
  await expectAccessible(page);
});

test("a node and a cache are shown as they are at the current position", async ({ page }) => {
  await openProgram(
    page,
    `const cache = await caches.open("v1");
const res = new Response("hello", { headers: { "x-note": "<i>raw</i>" } });
await cache.put("/greeting", res);`,
  );
  await press(page, "End");
  await node(page, "res").getByRole("button").first().press("Enter");
  const fact = (label: string) => page.locator(`[data-fact="${label}"] dd`);
  await expect(fact("bodyUsed")).toContainText("true");
  await expect(fact("locked")).toContainText("cache.put()");
  await expect(page.locator(".inspector-headers")).toContainText("<i>raw</i>");
  await fact("made by").getByRole("button").click();
  await expect(fact("bodyUsed")).toContainText("false");

  await node(page, "cache").getByRole("button").first().press("Enter");
  await expect(fact("entries")).toHaveText("0");
  await press(page, "End");
  await expect(page.getByRole("list", { name: "Entries" })).toHaveText(/GET .*\/greeting 200 · 5 B/);
  await page.getByRole("list", { name: "History" }).getByRole("button").last().click();
  await expect(fact("entries")).toHaveText("0");
});
