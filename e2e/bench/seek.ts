import type { Page } from "@playwright/test";
import { holdTimeline, median, quantile, withProgram, type BenchContext, type Row } from "./page";

const FRAME_MS = 1000 / 60;
const SEEKS = 200;
/** Each chunk of the program below makes at least this many events. */
const EVENTS_PER_CHUNK = 20;

function program(events: number): string {
  return `
let sent = 0;
const source = new ReadableStream({
  pull: (controller) => (sent++ < ${events / EVENTS_PER_CHUNK} ? controller.enqueue(new Uint8Array(64)) : controller.close()),
});
const copy = new TransformStream({ transform: (chunk, controller) => controller.enqueue(chunk) });
const [read, unread] = source.pipeThrough(copy).tee();
await read.pipeTo(new WritableStream({ write() {} }));`;
}

/** The time from a seek until the stage, the panels and the page's layout are up to date. */
export default async function seek(context: BenchContext): Promise<Row[]> {
  const [small, large] = [await seekTimes(context, 10_000), await seekTimes(context, 1_000_000)];
  const slow = quantile(large, 0.95);
  return [
    {
      name: "seek in a million events, 95th percentile",
      measured: slow,
      baseline: FRAME_MS,
      unit: "ms",
      target: "less than a frame",
      holds: slow < FRAME_MS,
    },
    {
      name: "seek in a million events, median",
      measured: median(large),
      baseline: median(small),
      unit: "ms",
      target: "at most twice that in ten thousand",
      holds: median(large) <= 2 * median(small),
    },
  ];
}

function seekTimes(context: BenchContext, events: number): Promise<number[]> {
  return withProgram(context, program(events), async (page) => {
    await requireEvents(page, events);
    await holdTimeline(page, 0);
    return page.evaluate(async (seeks) => {
      const slider = document.querySelector(".timeline-slider") as Element;
      const { left, width } = slider.getBoundingClientRect();
      const times: number[] = [];
      for (let i = 1; i <= seeks; i++) {
        await new Promise(requestAnimationFrame);
        // Steps of the golden ratio land all over the run, never close to the last.
        const pointer = { bubbles: true, pointerId: 1, clientX: left + width * ((i * 0.618034) % 1) };
        const before = slider.getAttribute("aria-valuenow");
        const start = performance.now();
        slider.dispatchEvent(new PointerEvent("pointermove", pointer));
        slider.dispatchEvent(new PointerEvent("lostpointercapture", pointer));
        // React renders in a microtask, and asking for a box makes the browser lay the page out.
        await Promise.resolve();
        slider.getBoundingClientRect();
        times.push(performance.now() - start);
        if (slider.getAttribute("aria-valuenow") === before)
          throw new Error("The seek was not shown in the time measured.");
      }
      return times;
    }, SEEKS);
  });
}

async function requireEvents(page: Page, wanted: number): Promise<void> {
  const status = await page.locator("[data-run]").innerText();
  const recorded = Number(/([\d,]+) events/.exec(status)?.[1].replaceAll(",", ""));
  if (!(recorded >= wanted)) throw new Error(`The measurement needs ${wanted} events, but the run says: ${status}`);
}
