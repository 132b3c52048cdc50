import { expect, test, type Page } from "@playwright/test";
import { caseNames, caseSource, followLink } from "./support/app";

const PHONE = { width: 390, height: 844 };
const DESKTOP = { width: 1440, height: 900 };

/** Runs in the page: says what is wrong with the picture as it stands. */
function faultsNow(): string[] {
  const stage = document.querySelector(".stage-canvas svg")!;
  const view = stage.getBoundingClientRect();
  const holds = (a: DOMRect, b: DOMRect) =>
    a.left <= b.left + 1 && a.top <= b.top + 1 && a.right >= b.right - 1 && a.bottom >= b.bottom - 1;
  const overlap = (a: DOMRect, b: DOMRect, slack: number) =>
    a.left < b.right - slack && b.left < a.right - slack && a.top < b.bottom - slack && b.top < a.bottom - slack;
  const faults: string[] = [];
  if (document.documentElement.scrollWidth > innerWidth) faults.push("the page scrolls sideways");
  for (const text of stage.querySelectorAll("text")) {
    const size = parseFloat(getComputedStyle(text).fontSize) * (text.getScreenCTM()?.a ?? 1);
    if (size < 10.99) faults.push(`“${text.textContent}” is ${size} px`);
  }
  const nodes = Array.from(stage.querySelectorAll<SVGElement>("[data-node]"), (element) => ({
    element,
    name: `${element.dataset.kind} ${element.dataset.name}`,
    box: element.getBoundingClientRect(),
    isCard: element.matches(".ss-card"),
    isHolder: /request|response|transform/.test(element.dataset.kind!),
  }));
  nodes.forEach((one, i) => {
    if (!holds(view, one.box)) faults.push(`${one.name} is off the stage`);
    for (const other of nodes.slice(i + 1)) {
      const isNested = (one.isHolder && holds(one.box, other.box)) || (other.isHolder && holds(other.box, one.box));
      if (overlap(one.box, other.box, 0) && !isNested) faults.push(`${one.name} overlaps ${other.name}`);
    }
    const outline = one.element.querySelector(".ss-shape, .ss-hit")!.getBoundingClientRect();
    const labels = Array.from(one.element.querySelectorAll("text"), (text) => ({
      words: text.textContent,
      box: text.getBoundingClientRect(),
      // A card's badges and tags straddle its edge.
      isInside: !one.isCard || text.closest(".ss-handle") !== null,
    })).filter(({ box }) => box.width > 0);
    labels.forEach(({ words, box, isInside }, j) => {
      if (words.endsWith("…") || (isInside && !holds(outline, box))) faults.push(`“${words}” is clipped`);
      for (const later of labels.slice(j + 1))
        if (overlap(box, later.box, 2)) faults.push(`“${words}” runs into “${later.words}”`);
    });
  });
  return faults;
}

declare const faults: typeof faultsNow;

async function open(page: Page, name: string): Promise<void> {
  await followLink(page, caseSource(name));
  await page.evaluate(`globalThis.faults = ${faultsNow}; 0`);
}

/** Runs in the page. */
async function faultsAtEveryStep(): Promise<string[]> {
  const slider = document.querySelector('[role="slider"]')!;
  const found = new Set<string>();
  for (let step = 1; step <= Number(slider.getAttribute("aria-valuemax")); step++) {
    slider.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }));
    await Promise.resolve();
    const shownStep = Number(slider.getAttribute("aria-valuenow"));
    if (shownStep !== step) return [`the slider is at step ${shownStep}, not ${step}`];
    for (const fault of faults()) found.add(fault);
  }
  return [...found];
}

/** Runs in the page: plays the run for 30 seconds, on a clock of its own that moves a quarter of a second a frame. */
async function faultsWhilePlaying(): Promise<string[]> {
  let now = performance.now();
  performance.now = () => now;
  document.querySelector<HTMLElement>('[aria-label="Play"]')!.click();
  const found = new Set<string>();
  for (let frame = 0; frame < 120; frame++) {
    now += 250;
    await new Promise(requestAnimationFrame);
    if (frame % 4 === 3) for (const fault of faults()) found.add(fault);
  }
  Reflect.deleteProperty(performance, "now");
  const slider = document.querySelector('[role="slider"]')!;
  if (slider.getAttribute("aria-valuenow") !== slider.getAttribute("aria-valuemax"))
    found.add("it has not played through");
  return [...found];
}

for (const folder of ["documentation", "mistakes", "rules", "standard"]) {
  test(`${folder}: each program fits the stage, with no overlap and no clipped label`, async ({ page }) => {
    test.slow();
    const names = caseNames().filter((name) => name.startsWith(`${folder}/`));
    expect(names).not.toEqual([]);
    for (const name of names) {
      await open(page, name);
      expect.soft(await page.evaluate(faultsAtEveryStep), name).toEqual([]);
      expect.soft(await page.locator("[data-node]").count(), name).toBeGreaterThan(0);
    }
  });
}

const OWN_NAMES = {
  chat: ["response", "events", "words", "forPage", "forLog", "packed", "upload"],
  downloads: ["response", "progress", "cache"],
  "page-from-parts": ["cache", "readable", "page"],
  "slow-stage": ["rows", "parse", "geocode", "format", "file"],
  merge: ["webLog", "databaseLog", "mailLog", "merged", "numbered", "archive"],
  "long-chain": ["orders", "convertCurrency", "checkForFraud", "ledger"],
  "fetch-in-sink": ["sensor", "batches", "uploader", "receipt"],
};

for (const viewport of [DESKTOP, PHONE]) {
  test(`at ${viewport.width} px, each pipeline plays through in 30 s under its own names, and can be read`, async ({
    page,
  }) => {
    test.slow();
    await page.setViewportSize(viewport);
    for (const [name, ownNames] of Object.entries(OWN_NAMES)) {
      await open(page, `pipelines/${name}`);
      expect.soft(await page.evaluate(faultsWhilePlaying), name).toEqual([]);
      expect
        .soft(await page.locator(".ss-card text").allTextContents(), name)
        .toEqual(expect.arrayContaining(ownNames));
    }
  });
}
