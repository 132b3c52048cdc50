import { gzipSync } from "node:zlib";
import type { BenchContext, Row } from "./page";

const BUDGET_KB = 150;

/** The scripts that a first visit asks for before it has painted anything. */
export default async function firstPaint({ browser, baseUrl }: BenchContext): Promise<Row[]> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(baseUrl);
  await page.locator("[data-node]").first().waitFor();
  const urls = await page.evaluate(() => {
    const [paint] = performance.getEntriesByName("first-contentful-paint");
    const early = performance.getEntriesByType("resource").filter(({ startTime }) => startTime < paint.startTime);
    return early.map(({ name }) => name).filter((url) => url.endsWith(".js"));
  });
  let bytes = 0;
  for (const url of urls) bytes += gzipSync(await (await page.request.get(url)).body()).length;
  await page.close();
  const measured = bytes / 1000;
  const name = "gzipped script before the first paint";
  return [{ name, measured, baseline: BUDGET_KB, unit: "kB", target: "at most 150", holds: measured <= BUDGET_KB }];
}
