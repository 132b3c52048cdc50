import { expect, test } from "@playwright/test";
import puppeteer from "puppeteer-core";
import { findChromium } from "./support/chromium.js";
import { runCommand } from "./support/command";

const RUNAWAY = "const kept = []; for (;;) kept.push(new Array(1e6).fill(0.5));";
const EDITOR = "[role=textbox][aria-label=Program]";

/**
 * Chromium gives the sandbox's frame a process of its own, and running out of memory ends that process alone. Playwright
 * reports the crash of any frame as a crash of the whole page, so Puppeteer drives this browser.
 */
function launchWithSmallHeap() {
  return puppeteer.launch({
    executablePath: findChromium(),
    // Puppeteer's own flags would put the frame in the page's process, which no user's browser does.
    ignoreDefaultArgs: true,
    args: [
      "--headless",
      "--no-sandbox",
      "--no-first-run",
      "--disable-background-networking",
      "--disable-component-update",
      "--password-store=basic",
      "--use-mock-keychain",
      // With the usual 4 GB, the speed of the machine would decide whether memory or time runs out first.
      "--js-flags=--max-old-space-size=128",
      "about:blank",
    ],
    defaultViewport: { width: 1440, height: 900 },
  });
}

async function typeAndRun(page, source) {
  await page.locator(EDITOR).click();
  const modifier = process.platform === "darwin" ? "Meta" : "Control";
  await page.keyboard.down(modifier);
  await page.keyboard.press("a");
  await page.keyboard.up(modifier);
  await page.keyboard.sendCharacter(source);
  await page.locator(".run-button").click();
}

async function textOf(page, selector) {
  const element = await page.waitForSelector(selector, { timeout: 60_000 });
  return element.evaluate(({ textContent }) => textContent);
}

test("runaway allocation ends as a limit, and loses neither the draft nor the next run", async ({ baseURL }) => {
  const browser = await launchWithSmallHeap();
  try {
    const [page] = await browser.pages();
    const session = await browser.target().createCDPSession();
    await session.send("Target.setDiscoverTargets", { discover: true });
    let crashes = 0;
    session.on("Target.targetCrashed", () => crashes++);
    await page.goto(baseURL);
    await page.waitForSelector("[data-run=finished]");

    await typeAndRun(page, RUNAWAY);
    expect(await textOf(page, "[data-run=limit]")).toContain("ran out of memory");
    expect(crashes, "the sandbox's process ended").toBeGreaterThan(0);
    expect(await textOf(page, EDITOR)).toBe(RUNAWAY);

    await typeAndRun(page, 'console.log("next");');
    await page.waitForSelector("[data-run=finished]");
    await page.locator('::-p-xpath(//*[@role="tab"][starts-with(., "Console")])').click();
    await page.waitForSelector(".console-line");
    expect(await page.$$eval(".console-line", (lines) => lines.map((line) => line.textContent))).toEqual(["next"]);
  } finally {
    await browser.close();
  }
});

test("runaway allocation ends as a limit in the command", async () => {
  expect(JSON.parse((await runCommand(RUNAWAY, "--json")).stdout).end).toBe("limit");
});
