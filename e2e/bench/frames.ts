import type { Browser, Page } from "@playwright/test";
import { holdTimeline, median, withProgram, type BenchContext, type Row } from "./page";

const SAMPLE_MS = 2500;
const ROUNDS = 3;

/** 23 pipelines of 9 nodes, each with 500 chunks queued behind a slow sink. */
const CROWD = `
for (let i = 0; i < 23; i++) {
  const source = new ReadableStream({
    start(controller) {
      for (let n = 0; n < 500; n++) controller.enqueue(new Uint8Array(64));
    },
  });
  let written = 0;
  const sink = new WritableStream({
    write: () => new Promise((resolve) => ++written < 40 && setTimeout(resolve, 100 + i)),
  });
  source.pipeThrough(new TransformStream()).pipeTo(sink);
}`;

/** Frames a second with 207 nodes and over 10,000 queued chunks, beside those of an empty page. */
export default async function frames(context: BenchContext): Promise<Row[]> {
  return withProgram(context, CROWD, async (page) => {
    const rates = { idle: [] as number[], normal: [] as number[], fast: [] as number[], scrubbing: [] as number[] };
    for (let round = 0; round < ROUNDS; round++) {
      rates.idle.push(await idleRate(context.browser));
      rates.normal.push(await playingRate(page, "1"));
      rates.fast.push(await playingRate(page, "16"));
      await holdTimeline(page, 0.5);
      rates.scrubbing.push(await frameRate(page, true));
      await page.mouse.up();
    }
    const row = (name: string, measured: number[]): Row => ({
      name: `frame rate with 207 nodes and 10,000 queued chunks, ${name}`,
      measured: median(measured),
      baseline: median(rates.idle),
      unit: "fps",
      target: "at least 90% of an idle page's",
      holds: median(measured) >= 0.9 * median(rates.idle),
    });
    return [row("playing", rates.normal), row("playing at 16×", rates.fast), row("scrubbing", rates.scrubbing)];
  });
}

async function idleRate(browser: Browser): Promise<number> {
  const page = await browser.newPage();
  return frameRate(page, false).finally(() => page.close());
}

async function playingRate(page: Page, speed: string): Promise<number> {
  await holdTimeline(page, 0.5);
  await page.mouse.up();
  const drawn = await page.locator("[data-node]").count();
  if (drawn < 200) throw new Error(`The stage draws ${drawn} nodes, where the measurement needs 200.`);
  await page.getByLabel("Speed").selectOption(speed);
  await page.getByRole("button", { name: "Play", exact: true }).click();
  const rate = await frameRate(page, false);
  await page.getByRole("button", { name: "Pause", exact: true }).click();
  return rate;
}

/** With `scrubs`, drags the held timeline to a new place in its second half on every frame. */
function frameRate(page: Page, scrubs: boolean): Promise<number> {
  return page.evaluate(
    async ([duration, drags]) => {
      const slider = drags ? document.querySelector(".timeline-slider") : null;
      const box = slider?.getBoundingClientRect();
      const start = await new Promise<number>(requestAnimationFrame);
      let [count, now] = [0, start];
      for (; now - start < duration; count++) {
        const clientX = box && box.left + box.width * (0.75 + 0.24 * Math.sin(count / 20));
        slider?.dispatchEvent(new PointerEvent("pointermove", { bubbles: true, pointerId: 1, clientX }));
        now = await new Promise<number>(requestAnimationFrame);
      }
      return (1000 * count) / (now - start);
    },
    [SAMPLE_MS, scrubs] as const,
  );
}
