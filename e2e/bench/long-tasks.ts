import type { Page } from "@playwright/test";
import type { BenchContext, Row } from "./page";
import { pipeline } from "./programs";

const LONGEST_TASK_MS = 200;

/** Each of these is stopped by a limit: the first by that on events, the second by that on nodes. */
const PROGRAMS = {
  "one pipeline at the event limit": pipeline(10_000_000),
  "many pipelines at the node limit": `
for (;;) {
  const upper = new TransformStream({ transform: (text, out) => out.enqueue(text.toUpperCase()) });
  await ReadableStream.from(["a"]).pipeThrough(upper).pipeTo(new WritableStream());
}`,
};

/** The longest task on the page's thread while a huge run is shown, saved and opened, against the whole wait. */
export default async function longTasks({ browser, baseUrl }: BenchContext): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [what, source] of Object.entries(PROGRAMS)) {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    page.setDefaultTimeout(300_000);
    await page.addInitScript(`
      window.longTasks = [];
      new PerformanceObserver((list) => longTasks.push(...list.getEntries().map((task) => task.duration)))
        .observe({ type: "longtask", buffered: true });`);
    const measure = async (doing: string, work: () => Promise<unknown>): Promise<void> => {
      const start = performance.now();
      await work();
      const baseline = performance.now() - start;
      await page.waitForTimeout(1500);
      // The browser reports no task under 50 ms.
      const measured = Math.max(50, ...(await page.evaluate<number[]>("longTasks.splice(0)")));
      const name = `longest task while ${doing} ${what}, against the whole wait`;
      rows.push({ name, measured, baseline, unit: "ms", target: "at most 200 ms", holds: measured <= LONGEST_TASK_MS });
    };

    await page.goto(baseUrl);
    await page.locator("[data-node]").first().waitFor();
    await page.evaluate("longTasks.splice(0)");
    await measure("running and showing", async () => {
      await page.evaluate((hash) => (location.hash = hash), `code=${encodeURIComponent(source)}`);
      await shown(page);
      await page.getByRole("slider", { name: "Timeline" }).press("End");
    });
    let file = "";
    await measure("saving", async () => {
      await page.getByTitle("Save the trace or the program").click();
      const download = page.waitForEvent("download");
      await page.getByRole("button", { name: "Save the trace", exact: true }).click();
      file = await (await download).path();
      await page.keyboard.press("Escape");
    });
    await measure("opening", async () => {
      await page.locator("input[type=file]").setInputFiles(file);
      await page.waitForURL("**/#file");
      await page.locator("[data-run=running]").waitFor();
      await shown(page);
    });
    await page.close();
  }
  return rows;
}

async function shown(page: Page): Promise<void> {
  await page.locator("[data-run=limit]").waitFor();
  await page.locator("[data-node]").first().waitFor();
}
