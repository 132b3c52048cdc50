import { expect, test, type Locator, type Page } from "@playwright/test";
import { caseNames, caseSource, expectAccessible, openProgram } from "./support/app.js";
import { AGREEING, PUMP, TRANSFORMER_CANCEL } from "./support/compare.js";

let links = 0;

/** Follows a link to the program, in the open page if there is one, and compares it. */
async function compare(page: Page, source: string): Promise<{ dialog: Locator; verdict: string | null }> {
  const dialog = page.getByRole("dialog", { name: "Compare with browser" });
  if (await dialog.isVisible()) await page.keyboard.press("Escape");
  const marker = `// link ${++links}.`;
  await page.goto(`/#code=${encodeURIComponent(`${marker}\n${source}`)}`);
  await page.getByText(marker).waitFor({ state: "attached" });
  await page.getByRole("button", { name: "Compare with browser" }).click();
  const status = dialog.locator("[data-verdict]");
  await expect(status).not.toHaveAttribute("data-verdict", "running", { timeout: 60_000 });
  return { dialog, verdict: await status.getAttribute("data-verdict") };
}

/** Takes ReadableStream.from() and a transformer's cancel() from the sandbox's worker, should the browser have them. */
async function useOlderBrowser(page: Page): Promise<void> {
  const ageing = `;delete ReadableStream.from;
    self.TransformStream = new Proxy(TransformStream, {
      construct: (native, [transformer, ...rest], newTarget) =>
        Reflect.construct(native, [transformer && { __proto__: transformer, cancel: undefined }, ...rest], newTarget),
    });`;
  await page.addInitScript((ageing) => {
    if (window === top) return;
    const construct = (native, [parts, options]) => new native([...parts, "\n", ageing], options);
    window.Blob = new Proxy(Blob, { construct });
  }, ageing);
}

function cells(dialog: Locator, agreement: string): Locator {
  return dialog.locator(`[data-agreement=${agreement}] td`);
}

test("a browser that lacks a transformer's cancel() differs from the standard", async ({ page }) => {
  await useOlderBrowser(page);
  const { dialog } = await compare(page, TRANSFORMER_CANCEL);
  await expect(dialog.getByRole("status")).toHaveText(/^Chromium \d+ differs in 1 line of output\.$/);
  await expect(cells(dialog, "different")).toHaveText(["transformer hears enough", "≠", "no such line"]);
  await expect(dialog).toContainText("In this program: a transformer's cancel()");
  await expectAccessible(page);
});

test("the pump does the same on Chromium's own streams, at the same virtual times", async ({ page }) => {
  const { dialog, verdict } = await compare(page, PUMP);
  expect(verdict).toBe("same");
  await expect(dialog.locator("[data-agreement=same]", { hasText: "bytes at" })).toHaveCount(5);
  await expect(dialog).toContainText("true 140");
  await expect(dialog.getByRole("region", { name: "What could not be compared" })).toContainText("was simulated");
});

for (const folder of ["standard", "mistakes", "documentation", "rules", "platform"]) {
  test(`${folder}: every case agrees with Chromium`, async ({ page }) => {
    test.slow();
    await page.emulateMedia({ reducedMotion: "reduce" });
    for (const name of caseNames().filter((name) => name.startsWith(`${folder}/`))) {
      const { dialog, verdict } = await compare(page, caseSource(name));
      expect.soft(verdict, `${name}: ${await dialog.innerText()}`).toMatch(/^(same|wording)$/);
    }
  });
}

test("the clock waits for the browser's own tasks", async ({ page }) => {
  for (const [name, source] of Object.entries(AGREEING)) {
    const { dialog, verdict } = await compare(page, source);
    const text = await dialog.innerText();
    expect.soft(verdict, `${name}: ${text}`).toMatch(/^(same|wording)$/);
    expect
      .soft(text, name)
      .toMatch(/stall/.test(name) ? /Stalled at/ : /rejection/.test(name) ? /Uncaught/ : /Finished/);
  }
});

test("the wording of an error is set apart, and a different error is not", async ({ page }) => {
  await useOlderBrowser(page);
  const { dialog } = await compare(
    page,
    `const used = new Response("a");
    await used.text();
    try { used.clone(); } catch (error) { console.log("clone:", error.message); }
    await used.text().catch(console.error);
    try { ReadableStream.from({ get [Symbol.iterator]() { throw new RangeError("out of film"); } }); }
    catch (error) { console.log(error.message); }`,
  );
  await expect(dialog.locator("[data-agreement=wording]")).toHaveCount(2);
  await expect(cells(dialog, "different")).toHaveText(["out of film", "≠", /./]);
});

test("says what the browser lacks and what cannot be compared", async ({ page }) => {
  await useOlderBrowser(page);
  const { dialog } = await compare(page, `await caches.open("v1");\nReadableStream.from([1]);`);
  await expect(dialog.getByRole("status")).toContainText("how the run ends");
  await expect(cells(dialog, "different")).toHaveText([/Finished/, "≠", /Error at line 3.*not a function/]);
  await expect(dialog).toContainText("In this program: ReadableStream.from.");
  await expect(dialog).toContainText("Cache is out of the sandbox's reach");
});

test("the browser's run has the same limits and the same bare globals", async ({ page }) => {
  const bare = await compare(page, "console.log(typeof XMLHttpRequest, typeof importScripts, typeof indexedDB);");
  await expect(cells(bare.dialog, "same").nth(2)).toHaveText("undefined undefined undefined");
  const { dialog, verdict } = await compare(page, "setInterval(() => console.log(new Response().ok), 36e6);");
  expect(verdict).toBe("unknown");
  await expect(cells(dialog, "unknown")).toHaveText([/48 hours/, "?", /48 hours/]);
});

test("works by keyboard at 390 px, and shows markup as text", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await openProgram(page, `console.log("<img src=x>" + "wide".repeat(100));\n${TRANSFORMER_CANCEL}`);
  const button = page.getByRole("button", { name: "Compare with browser" });
  await button.press("Enter");
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByRole("table")).toContainText("<img src=x>");
  expect(await dialog.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await expect(button).toBeFocused();
});
