import { readFile } from "node:fs/promises";
import { expect, test, type Page } from "@playwright/test";
import {
  caption,
  caseSource,
  chunks,
  consoleOutput,
  currentStep,
  node,
  nodesOfKind,
  nodesOutOfView,
  openProgram,
  press,
  stepTo,
  timeline,
  waitForRun,
} from "./support/app";

const FILM = `const res = await fetch("/film.mp4");
const copy = res.clone();
const cache = await caches.open("v1");
await cache.put("/film.mp4", res);`;

interface Sighting {
  id: string;
  x: number;
  y: number;
}

/** Presses "Step forward" on a clock of the test's own, and gives where the matching things are on each frame. */
function filmStep(page: Page, selector: string): Promise<Sighting[][]> {
  return page.evaluate(async (wanted) => {
    let now = performance.now();
    performance.now = () => now;
    document.querySelector<HTMLElement>('[aria-label="Step forward"]')!.click();
    const frames = [];
    for (let i = 0; i < 12; i++) {
      now += 40;
      await new Promise(requestAnimationFrame);
      frames.push(
        Array.from(document.querySelectorAll<SVGElement>(wanted), (element) => {
          const { x, y } = element.getBoundingClientRect();
          return { id: element.textContent, x, y };
        }),
      );
    }
    Reflect.deleteProperty(performance, "now");
    return frames;
  }, selector);
}

async function stopBefore(page: Page, wanted: RegExp): Promise<void> {
  await stepTo(page, wanted);
  await press(page, "ArrowLeft");
}

function expectSteadily(direction: 1 | -1, frames: Sighting[][]): void {
  const xs = frames.flatMap((frame) => frame[0]?.x ?? []);
  expect(new Set(xs).size).toBeGreaterThan(3);
  expect(xs).toEqual(xs.toSorted((a, b) => (a - b) * direction));
}

async function showDetail(page: Page): Promise<void> {
  await page.getByRole("button", { name: "Detail", exact: true }).click();
}

async function save(page: Page, format: string): Promise<Buffer> {
  await page.getByRole("button", { name: "Save the picture" }).click();
  const download = page.waitForEvent("download");
  await page.getByRole("menuitem", { name: `Save as ${format}` }).click();
  return readFile(await (await download).path());
}

test("a first visit is already playing a clone to a page and a cache, and the slower branch fills", async ({
  page,
}) => {
  await page.goto("/");
  await waitForRun(page);
  await expect(page.getByRole("button", { name: "Pause" })).toBeVisible();
  await press(page, "Home");
  await stepTo(page, /hands chunk 7/);
  for (const kind of ["tee", "page", "cache"]) await expect(nodesOfKind(page, kind)).toHaveCount(1);
  await expect(node(page, "branch 1")).toContainText(/[kM]B queued/);
  await expect(node(page, "branch 2")).toContainText("empty");
  expect(await chunks(page).count()).toBeGreaterThan(2);
  await expect(page.locator(".held-label strong")).toHaveText(/[kM]B/);
  expect((await node(page, "branch 1").boundingBox())!.width).toBeGreaterThan(155);
});

test("badges follow the program, forward and back", async ({ page }) => {
  await openProgram(page, caseSource("standard/locked-is-not-used"));
  const badges = async () => [
    await nodesOfKind(page, "readable").getAttribute("data-locked"),
    await nodesOfKind(page, "readable").getAttribute("data-disturbed"),
    await node(page, "response").getAttribute("data-body-used"),
  ];
  const story: [RegExp, string[]][] = [
    [/new Response/, ["false", "false", "false"]],
    [/“locked true/, ["true", "false", "false"]],
    [/“released false/, ["false", "false", "false"]],
    [/starts to read/, ["true", "true", "true"]],
    [/“read, then released/, ["false", "true", "true"]],
  ];
  for (const [step, expected] of story) {
    await stepTo(page, step);
    expect(await badges(), String(step)).toEqual(expected);
  }
  await press(page, "End");
  await expect(nodesOfKind(page, "readable")).toHaveAttribute("data-state", "closed");
  for (const [step, expected] of story.reverse()) {
    await stepTo(page, step, "ArrowLeft");
    expect(await badges(), `back to ${step}`).toEqual(expected);
  }
  await press(page, "Home");
  await expect(page.locator("[data-node]")).toHaveCount(0);
});

test("the frame slides to its branch, and a chunk travels to the tee and doubles there", async ({ page }) => {
  await openProgram(page, FILM);
  await stopBefore(page, /clone\(\) copies nothing/);
  expectSteadily(1, await filmStep(page, '[data-name="res"]'));
  await stopBefore(page, /Chunk 1 comes from the network/);
  expectSteadily(1, await filmStep(page, "[data-chunk]"));
  const copies = (await filmStep(page, "[data-chunk]"))[5];
  expect(copies.map(({ id }) => id)).toEqual(["1", "1"]);
  expect(Math.abs(copies[0].y - copies[1].y)).toBeGreaterThan(100);
});

test("a cancel travels up and an error down", async ({ page }) => {
  await openProgram(page, caseSource("mistakes/transform-throws"));
  await stopBefore(page, /readable is errored/);
  expectSteadily(1, await filmStep(page, '[data-signal="error"]'));
  await stopBefore(page, /cancels source/);
  expectSteadily(-1, await filmStep(page, '[data-signal="cancel"]'));
});

test("backpressure spreads upstream from a slow sink", async ({ page }) => {
  await openProgram(page, caseSource("standard/pipe-backpressure"));
  await stepTo(page, /Chunk 1 .* to sink/);
  await expect(node(page, "sink", "writable")).toHaveAttribute("data-backpressure", "true");
  await stopBefore(page, /prints/);
  await expect(nodesOfKind(page, "transform")).toContainText("held back");
  await expect(node(page, "source", "readable")).toHaveAttribute("data-backpressure", "true");
  await expect(nodesOfKind(page, "source")).toContainText("held back");
});

for (const name of ["image-pump", "text-pump", "iterator-to-sink", "clone-and-cache"]) {
  test(`${name} carries its chunks from left to right, and leaves none behind`, async ({ page }) => {
    await openProgram(page, caseSource(`documentation/${name}`));
    await page.getByLabel("Step by").selectOption("chunk");
    await stopBefore(page, /Chunk 1/);
    for (let step = 0; step < 2; step++) {
      const frames = await filmStep(page, "[data-chunk]");
      const front = frames.flatMap((frame) => frame.filter(({ id }) => id === "1").map(({ x }) => x));
      expect(front.at(-1)! - front[0]).toBeGreaterThan(50);
    }
    await press(page, "End");
    await expect(chunks(page)).toHaveCount(0);
    await expect(page.locator("[data-kind=readable]:not([data-state=closed])")).toHaveCount(0);
  });
}

test("a reader says whether its read was zero-copy or came from the queue", async ({ page }) => {
  await openProgram(page, caseSource("standard/zero-copy"));
  await press(page, "End");
  await expect(nodesOfKind(page, "reader")).toContainText(["skipped the queue", "zero-copy"]);
  await openProgram(page, caseSource("mistakes/byob-detached-buffer"));
  await stepTo(page, /read\(\) fails/);
  await expect(nodesOfKind(page, "reader")).toContainText(/from (the )?queue/);
  await expect(page.locator(".ss-callout")).toHaveText("✕ read() fails");
});

test("an upload keeps a hidden copy, which a redirect sends", async ({ page }) => {
  await openProgram(
    page,
    `sim.route("POST /old", { redirect: "/new" });\nawait fetch("/old", { method: "POST", body: "hello" });`,
  );
  await showDetail(page);
  await stepTo(page, /redirects/);
  await expect(node(page, "hidden copy")).toContainText("5 B kept to resend");
  await press(page, "End");
  await expect(node(page, "network", "sink")).toContainText(["5 B", "5 B"]);
});

test("scrubbing fast leaves the same picture as going straight there", async ({ page }) => {
  await openProgram(page, FILM);
  const picture = () =>
    chunks(page).evaluateAll((all) =>
      all.map((chunk) => `${chunk.textContent} ${chunk.getAttribute("transform")}`).sort(),
    );
  await press(page, "End");
  const expected = await picture();
  await expect(node(page, "branch 2")).toContainText(`+${12 - expected.length}`);
  await page.getByRole("button", { name: "Play" }).click();
  const { x, y, width, height } = (await timeline(page).boundingBox())!;
  await page.mouse.move(x + 50, y + height - 4);
  await page.mouse.down();
  for (const share of [0.9, 0.2, 0.7, 0.1, 1.02])
    await page.mouse.move(x + width * share, y + height - 4, { steps: 3 });
  await page.mouse.up();
  expect(await picture()).toEqual(expected);
});

test("with reduced motion, a step is a jump", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await openProgram(page, FILM);
  await stopBefore(page, /Chunk 1 comes from the network/);
  const frames = await filmStep(page, "[data-chunk]");
  expect(frames[0]).toHaveLength(1);
  expect(frames.at(-1)).toEqual(frames[0]);
  await expect(caption(page)).toHaveAttribute("aria-live", "polite");
});

test("a line lights its nodes, a node its lines, and a step its line", async ({ page }) => {
  await openProgram(page, FILM);
  await stepTo(page, /caches\.open/);
  await expect(page.locator(".cm-current-line")).toContainText("caches.open");
  await page.locator(".cm-line", { hasText: "res.clone()" }).hover();
  await expect(nodesOfKind(page, "tee")).toHaveAttribute("data-lit", "true");
  await expect(nodesOfKind(page, "cache")).not.toHaveAttribute("data-lit");
  await nodesOfKind(page, "tee").hover();
  await expect(page.locator(".cm-lit-line")).toHaveText([/res\.clone\(\)/]);
});

test("the timeline steps by event and by line, and events can be searched", async ({ page }) => {
  await openProgram(page, FILM);
  await page.getByLabel("Step by").selectOption("line");
  await press(page, "ArrowRight", "ArrowRight", "ArrowRight");
  await expect(page.locator(".cm-current-line")).toContainText("caches.open");
  await page.getByLabel("Step by").selectOption("event");
  await press(page, "ArrowRight");
  await expect(caption(page)).toHaveText("cache.put() makes a reader.");

  await page.getByRole("tab", { name: "Events" }).click();
  await page.getByLabel("Search events").fill("chunk 9 waits copy.body");
  await expect(page.locator(".event-row")).toHaveCount(1);
  await page.locator(".event-row").click();
  await expect(caption(page)).toContainText("Chunk 9 comes from the tee and waits in copy.body");
  await expect(page.locator(".lane-name")).toHaveText(["first body", "res.body", "copy.body"]);
});

test("the picture can be zoomed, fitted, folded and saved", async ({ page }) => {
  await openProgram(page, caseSource("standard/pipe-backpressure"));
  await press(page, "End");
  const width = async () => Math.round((await nodesOfKind(page, "transform").boundingBox())!.width);
  const fitted = await width();
  await page.getByRole("button", { name: "Zoom in" }).click();
  expect(await width()).toBeGreaterThan(fitted * 1.2);
  await page.getByRole("button", { name: "Fit", exact: true }).click();
  expect(await width()).toBe(fitted);
  await page.getByRole("button", { name: "Fold transforms" }).click();
  await page.getByRole("menuitemcheckbox", { name: /both sides/ }).click();
  expect(await width()).toBeLessThan(fitted * 0.7);
  const png = await save(page, "PNG");
  expect(png.subarray(1, 4).toString()).toBe("PNG");
  expect(png.length).toBeGreaterThan(10_000);
});

test("markup in a chunk, a name, a header or an error stays text, in the saved SVG too", async ({ page }) => {
  await openProgram(
    page,
    `const markup = "<img src=x>&";
    const cache = await caches.open(markup);
    await cache.put("/a", new Response(markup, { headers: { "x-note": markup } }));
    const broken = new ReadableStream({ start: (c) => c.enqueue(markup), pull: (c) => c.error("</text><b>\\0") });
    const reader = broken.getReader();
    console.log((await reader.read()).value);
    await reader.read();`,
  );
  await stepTo(page, /opens/);
  await expect(caption(page)).toContainText("<img src=x>&");
  await press(page, "End");
  await expect(node(page, "broken")).toContainText("</text><b>");
  expect(await consoleOutput(page)).toContain("<img src=x>&");
  for (const tab of [/Findings/, /Events/]) {
    await page.getByRole("tab", { name: tab }).click();
    await expect(page.getByRole("tabpanel", { name: tab })).toContainText("</text><b>");
    await expect(page.locator("img, b")).toHaveCount(0);
  }
  const saved = await page.evaluate(
    (text) => {
      const svg = new DOMParser().parseFromString(text, "image/svg+xml");
      return { strangers: svg.querySelectorAll("parsererror, img, b").length, text: svg.documentElement.textContent };
    },
    (await save(page, "SVG")).toString(),
  );
  expect(saved.strangers).toBe(0);
  expect(saved.text).toContain("<img src=x>&");
  expect(saved.text).toContain("</text><b>");
});

test("a big run draws counts, virtual lists and one pipeline of many", async ({ page }) => {
  await openProgram(
    page,
    `const pile = new ReadableStream({ start(c) { for (let i = 0; i < 10_000; i++) c.enqueue(i); } });
    for (let i = 0; i < 1000; i++) console.log(i < 100 ? await new Response("a").text() : i);`,
  );
  await press(page, "End");
  await expect(node(page, "pile")).toContainText("10,000 queued");
  await expect(page.locator(".ss-count")).toHaveText(["×100", "×100"]);
  await showDetail(page);
  await expect(node(page, "pile")).toContainText("10,000 queued");
  expect(await chunks(page).count()).toBeLessThan(5);
  await expect(page.getByText("100 other pipelines not shown")).toBeVisible();
  await page.getByLabel("Pipeline").selectOption({ index: 7 });
  await expect(nodesOfKind(page, "response")).toHaveCount(1);
  await page.getByRole("tab", { name: /Console/ }).click();
  await expect(page.locator(".console-line").last()).toHaveText("999");
  expect(await page.locator(".console-line").count()).toBeLessThan(60);
  expect(await page.locator(".lane").count()).toBeLessThan(40);
  await page.getByRole("tab", { name: "Events" }).click();
  await expect(page.locator(".event-row").last()).toContainText("999");
  expect(await page.locator(".event-row").count()).toBeLessThan(60);
});

test("a crowded picture is whole and up to date once it comes to rest", async ({ page }) => {
  await openProgram(page, `for (let i = 0; i < 40; i++) await new Response("a").text();`);
  await showDetail(page);
  await page.getByLabel("Speed").selectOption("50");
  await page.getByRole("button", { name: "Play" }).click();
  await expect.poll(() => currentStep(page)).toBe(160);
  await expect(page.locator("[data-body-used=true]:visible")).toHaveCount(40);
  await expect(nodesOfKind(page, "reader").last()).toBeInViewport();
  await page.getByLabel("Pipeline").selectOption({ index: 1 });
  await expect(page.getByText("39 other pipelines not shown")).toBeVisible();
});

test("on a phone Flow is shown whole, and in Detail the view follows the action", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await openProgram(page, FILM);
  await press(page, "End");
  await expect.poll(() => nodesOutOfView(page)).toBe(0);
  await showDetail(page);
  await expect.poll(() => nodesOutOfView(page)).toBeGreaterThan(0);
  await expect(nodesOfKind(page, "cache")).toBeInViewport({ ratio: 0.9 });
  const firstBody = nodesOfKind(page, "readable").filter({ hasText: "first body" });
  await expect(firstBody).not.toBeInViewport();
  await page.getByRole("button", { name: "first body", exact: true }).click();
  await expect(firstBody).toBeInViewport({ ratio: 0.9 });
});
