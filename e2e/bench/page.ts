import type { Browser, Page } from "@playwright/test";

export interface BenchContext {
  browser: Browser;
  baseUrl: string;
}

export interface Row {
  name: string;
  measured: number;
  baseline: number;
  unit: string;
  target: string;
  holds: boolean;
}

/** Opens a program in a page of its own, paused at the start, for as long as `measure` takes. */
export async function withProgram<T>(
  { browser, baseUrl }: BenchContext,
  source: string,
  measure: (page: Page) => Promise<T>,
): Promise<T> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  try {
    await page.goto(new URL(`#code=${encodeURIComponent(source)}`, baseUrl).href);
    await page.locator("[data-node]").first().waitFor({ timeout: 120_000 });
    await page.getByRole("slider", { name: "Timeline" }).press("Home");
    return await measure(page);
  } finally {
    await page.close();
  }
}

/** Presses the mouse on the timeline, this share of the way along, and keeps it down. */
export async function holdTimeline(page: Page, share: number): Promise<void> {
  const box = await page.getByRole("slider", { name: "Timeline" }).boundingBox();
  if (!box) throw new Error("The timeline is not shown.");
  await page.mouse.move(box.x + box.width * share, box.y + box.height - 4);
  await page.mouse.down();
}

export function median(values: number[]): number {
  return quantile(values, 0.5);
}

export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(share * values.length)];
}
