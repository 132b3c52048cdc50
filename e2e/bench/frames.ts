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

/** A thousand requests at once, each through a transform to a sink, at paces that differ. */
const THOUSAND = `
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
await Promise.all(Array.from({ length: 1000 }, async (_, i) => {
  await sleep(i);
  let sent = 0;
  const source = new ReadableStream({ pull: (out) => (sent++ < 20 ? out.enqueue(new Uint8Array(64)) : out.close()) });
  const parse = new TransformStream({ transform: (chunk, out) => out.enqueue(chunk) });
  await source.pipeThrough(parse).pipeTo(new WritableStream({ write: () => sleep(20 + (i % 30)) }));
}));`;

interface Scenario {
  name: string;
  source: string;
  level: "Flow" | "Detail";
  /** What must be on the stage for the measurement to count. */
  drawn: { selector: string; count: number };
  /** The speeds to play at, by their names in the menu. */
  speeds: string[];
}

const SCENARIOS: Scenario[] = [
  {
    name: "in Detail with 207 nodes and 10,000 queued chunks",
    source: CROWD,
    level: "Detail",
    drawn: { selector: "[data-node]", count: 200 },
    speeds: ["1×", "16×"],
  },
  {
    name: "in Flow with 1,000 pipelines",
    source: THOUSAND,
    level: "Flow",
    drawn: { selector: ".ss-count:has-text('×1,000')", count: 3 },
    speeds: ["Auto"],
  },
];

/** Frames a second with a crowded stage at each level, beside those of an empty page. */
export default async function frames(context: BenchContext): Promise<Row[]> {
  const rows: Row[] = [];
  for (const scenario of SCENARIOS)
    rows.push(...(await withProgram(context, scenario.source, (page) => measure(context.browser, page, scenario))));
  return rows;
}

async function measure(browser: Browser, page: Page, { name, level, drawn, speeds }: Scenario): Promise<Row[]> {
  await page.getByRole("button", { name: level, exact: true }).click();
  await holdTimeline(page, 0.5);
  await page.mouse.up();
  await page
    .locator(drawn.selector)
    .nth(drawn.count - 1)
    .waitFor({ state: "attached" });

  const idle: number[] = [];
  const playing = speeds.map((): number[] => []);
  const scrubbing: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    idle.push(await idleRate(browser));
    for (const [i, speed] of speeds.entries()) playing[i].push(await playingRate(page, speed));
    await holdTimeline(page, 0.5);
    scrubbing.push(await frameRate(page, true));
    await page.mouse.up();
  }
  const row = (doing: string, measured: number[]): Row => ({
    name: `frame rate ${name}, ${doing}`,
    measured: median(measured),
    baseline: median(idle),
    unit: "fps",
    target: "at least 90% of an idle page's",
    holds: median(measured) >= 0.9 * median(idle),
  });
  return [...speeds.map((speed, i) => row(`playing at ${speed}`, playing[i])), row("scrubbing", scrubbing)];
}

async function idleRate(browser: Browser): Promise<number> {
  const page = await browser.newPage();
  return frameRate(page, false).finally(() => page.close());
}

async function playingRate(page: Page, speed: string): Promise<number> {
  await holdTimeline(page, 0.5);
  await page.mouse.up();
  await page.getByLabel("Speed").selectOption({ label: speed });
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
