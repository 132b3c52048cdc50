import { expect, test } from "@playwright/test";
import { caseNames, caseSource, followLink } from "./support/app";

/** Runs in the page: goes through every step, and says what is wrong with the picture at any of them. */
async function faultsAtEveryStep(): Promise<string[]> {
  const stage = document.querySelector(".stage-canvas svg")!;
  const slider = document.querySelector('[role="slider"]')!;
  const holds = (a: DOMRect, b: DOMRect) =>
    a.left <= b.left + 1 && a.top <= b.top + 1 && a.right >= b.right - 1 && a.bottom >= b.bottom - 1;
  const overlap = (a: DOMRect, b: DOMRect, slack: number) =>
    a.left < b.right - slack && b.left < a.right - slack && a.top < b.bottom - slack && b.top < a.bottom - slack;
  const faults = new Set<string>();
  for (let step = 0; step < Number(slider.getAttribute("aria-valuemax")); step++) {
    slider.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }));
    await Promise.resolve();
    const shownStep = Number(slider.getAttribute("aria-valuenow"));
    if (shownStep !== step + 1) return [`the slider is at step ${shownStep}, and should be at ${step + 1}`];
    const nodes = Array.from(stage.querySelectorAll<SVGElement>("[data-node]"), (element) => ({
      element,
      name: `${element.dataset.kind} ${element.dataset.name}`,
      box: element.getBoundingClientRect(),
      isHolder: /request|response|transform/.test(element.dataset.kind!),
    }));
    nodes.forEach((one, i) => {
      if (!holds(stage.getBoundingClientRect(), one.box)) faults.add(`${one.name} is off the stage`);
      for (const other of nodes.slice(i + 1)) {
        const isNested = (one.isHolder && holds(one.box, other.box)) || (other.isHolder && holds(other.box, one.box));
        if (overlap(one.box, other.box, 0) && !isNested) faults.add(`${one.name} overlaps ${other.name}`);
      }
      const outline = one.element.querySelector(".ss-shape, .ss-hit")!.getBoundingClientRect();
      const labels = Array.from(one.element.querySelectorAll("text"), (text) => ({
        words: text.textContent,
        box: text.getBoundingClientRect(),
      })).filter(({ box }) => box.width > 0);
      labels.forEach(({ words, box }, j) => {
        if (words.includes("…") || !holds(outline, box)) faults.add(`“${words}” is clipped`);
        if (box.height < 8) faults.add(`“${words}” is too small to read`);
        for (const later of labels.slice(j + 1))
          if (overlap(box, later.box, 2)) faults.add(`“${words}” runs into “${later.words}”`);
      });
    });
  }
  return [...faults];
}

for (const folder of ["documentation", "mistakes", "rules", "standard"]) {
  test(`${folder}: each program fits the stage, with no overlap and no clipped label`, async ({ page }) => {
    test.slow();
    const names = caseNames().filter((name) => name.startsWith(`${folder}/`));
    expect(names).not.toEqual([]);
    for (const name of names) {
      await followLink(page, caseSource(name));
      expect.soft(await page.evaluate(faultsAtEveryStep), name).toEqual([]);
      expect.soft(await page.locator("[data-node]").count(), name).toBeGreaterThan(0);
    }
  });
}
