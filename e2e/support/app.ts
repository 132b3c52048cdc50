import { readdirSync, readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { expect, type Locator, type Page } from "@playwright/test";

const CASES = new URL("../cases/", import.meta.url);

/** The programs in e2e/cases, by names such as "standard/clone-is-a-tee". */
export function caseNames(): string[] {
  return readdirSync(CASES, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".js"))
    .map((file) => file.slice(0, -".js".length).replaceAll("\\", "/"))
    .sort();
}

export function caseSource(name: string): string {
  return readFileSync(new URL(`${name}.js`, CASES), "utf8");
}

/** Opens a program by a `#code=` link in a fresh document, waits for its run, and pauses at the start. */
export async function openProgram(page: Page, source: string): Promise<void> {
  await page.goto("about:blank");
  await page.goto(`/#code=${encodeURIComponent(source)}`);
  await waitForRun(page);
  await press(page, "Home");
}

/**
 * Like openProgram(), but within the app that is already open, which is several times quicker. Use it to go through many
 * programs in one test. The program must differ from the one that is shown.
 */
export async function followLink(page: Page, source: string): Promise<void> {
  if (!(await page.locator("[data-run]").count())) return openProgram(page, source);
  await page.evaluate(
    (hash) =>
      new Promise((resolve) => {
        let started = false;
        const observer = new MutationObserver(() => {
          const state = document.querySelector<HTMLElement>("[data-run]")?.dataset.run ?? "idle";
          if (/idle|running/.test(state)) started = true;
          else if (started) resolve(observer.disconnect());
        });
        observer.observe(document.body, { subtree: true, childList: true, attributeFilter: ["data-run"] });
        location.hash = hash;
      }),
    `code=${encodeURIComponent(source)}`,
  );
  await timeline(page).press("Home");
}

/** Waits until a run is shown, and gives how it ended: "finished", "stalled", "error" or "limit". */
export async function waitForRun(page: Page): Promise<string | null> {
  const status = page.locator("[data-run]").first();
  await expect(status).toHaveAttribute("data-run", /finished|stalled|error|limit/, { timeout: 60_000 });
  await expect(caption(page)).not.toBeEmpty();
  await page.locator(".stage-canvas svg").first().waitFor({ state: "attached" });
  return status.getAttribute("data-run");
}

export function timeline(page: Page): Locator {
  return page.getByRole("slider", { name: "Timeline" }).first();
}

export function caption(page: Page): Locator {
  return page.locator("[data-caption]").first();
}

/** Presses keys on the timeline, which pauses: "Home", "End", "ArrowRight", "ArrowLeft". */
export async function press(page: Page, ...keys: string[]): Promise<void> {
  await timeline(page).focus();
  for (const key of keys) await page.keyboard.press(key);
}

/** Steps forward, or back, to the next step whose caption matches. */
export async function stepTo(page: Page, wanted: RegExp, key: string = "ArrowRight"): Promise<void> {
  await timeline(page).focus();
  const seen: string[] = [];
  for (let last = await currentStep(page); ;) {
    await page.keyboard.press(key);
    const [step, text] = await Promise.all([currentStep(page), caption(page).innerText()]);
    if (wanted.test(text)) return;
    if (step === last) throw new Error(`No caption matches ${wanted}. They were:\n${seen.join("\n")}`);
    seen.push(text);
    last = step;
  }
}

export async function currentStep(page: Page): Promise<number> {
  return Number(await timeline(page).getAttribute("aria-valuenow"));
}

/** The drawn nodes with this name, such as "copy", and of this kind if one is given. */
export function node(page: Page, name: string, kind?: string): Locator {
  return page.locator(`[data-node][data-name=${JSON.stringify(name)}]${kind ? `[data-kind=${kind}]` : ""}`);
}

export function nodesOfKind(page: Page, kind: string): Locator {
  return page.locator(`[data-node][data-kind=${kind}]`);
}

/** How many drawn nodes lie even partly beyond the edge of their stage. */
export function nodesOutOfView(page: Page): Promise<number> {
  return page.locator("[data-node]").evaluateAll(
    (nodes) =>
      nodes.filter((node) => {
        const [box, stage] = [node, node.closest("svg")!].map((element) => element.getBoundingClientRect());
        return box.left < stage.left || box.right > stage.right || box.top < stage.top || box.bottom > stage.bottom;
      }).length,
  );
}

export function chunks(page: Page): Locator {
  return page.locator("[data-chunk]");
}

/** Opens the console and gives its lines. Past 150 lines, only those in view. */
export async function consoleOutput(page: Page): Promise<string[]> {
  await page.getByRole("tab", { name: /^Console/ }).click();
  await page.locator(".console-line").or(page.getByText("The program printed nothing.")).first().waitFor();
  return page.locator(".console-line").allTextContents();
}

/** Runs axe on the page as it stands, in the light theme and the dark. */
export async function expectAccessible(page: Page): Promise<void> {
  // Axe's usual mode opens a second window for each check, which it needs only to look inside frames.
  const hasFrames = (await page.locator("iframe:visible").count()) > 0;
  for (const colorScheme of ["dark", "light"] as const) {
    // Reduced motion ends colour transitions, which axe would otherwise catch halfway.
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await expect(page.locator(".streamscope").first()).toHaveAttribute("data-theme", colorScheme);
    const { violations } = await new AxeBuilder({ page })
      .options({ resultTypes: ["violations"] })
      .setLegacyMode(!hasFrames)
      .analyze();
    const faults = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`));
    expect(faults, `axe, in the ${colorScheme} theme`).toEqual([]);
  }
  await page.emulateMedia({ reducedMotion: null });
}
