import { expect, test } from "@playwright/test";
import puppeteer, { type Browser, type Page } from "puppeteer-core";
import { caseSource } from "./support/app.js";
import { findOnPath } from "./support/chromium.js";
import { AGREEING, PUMP, TRANSFORMER_CANCEL } from "./support/compare.js";

// Playwright drives only its own build of Firefox. Puppeteer drives the system's, over WebDriver BiDi.
const FIREFOX = findOnPath(["firefox-esr", "firefox"]);
const NOTICE = "Firefox is not on the PATH, so its tests are skipped. On Debian: apt-get install firefox-esr";
const TIMELINE = "[role=slider][aria-label=Timeline]";

// These tests share one Firefox, so they stay in one worker.
test.describe.configure({ mode: "default" });

let browser: Browser | undefined;
let page: Page;

test.beforeAll(async () => {
  if (!FIREFOX) console.warn(NOTICE);
  test.skip(!FIREFOX, NOTICE);
  browser = await puppeteer.launch({ browser: "firefox", executablePath: FIREFOX, timeout: 80_000 });
  page = await browser.newPage();
  page.setDefaultTimeout(60_000);
  await page.setViewport({ width: 1440, height: 900 });
});

test.afterAll(() => browser?.close());

function texts(selector: string): Promise<string[]> {
  return page.$$eval(selector, (elements) => elements.map((element) => element.textContent));
}

async function attribute(selector: string, name: string): Promise<string | null> {
  await page.waitForSelector(selector);
  return page.$eval(selector, (element, key) => element.getAttribute(key), name);
}

const currentStep = async (): Promise<number> => Number(await attribute(TIMELINE, "aria-valuenow"));

/** Opens the app afresh, on a program if one is given, and says how its run ended. */
async function open(source?: string): Promise<string | null> {
  await page.goto("about:blank");
  await page.goto(test.info().project.use.baseURL + (source ? `#code=${encodeURIComponent(source)}` : ""));
  const ended = ["finished", "stalled", "error", "limit"].map((kind) => `[data-run=${kind}]`).join(",");
  return attribute(ended, "data-run");
}

async function press(key: "Home" | "End" | "ArrowRight" | "ArrowLeft"): Promise<void> {
  await page.focus(TIMELINE);
  await page.keyboard.press(key);
}

function showTab(name: string): Promise<void> {
  return page.locator(`::-p-xpath(//*[@role="tab"][starts-with(., "${name}")])`).click();
}

async function compare(source: string): Promise<string | null> {
  await open(source);
  await page.locator("[aria-label='Compare with browser']").click();
  return attribute("[data-verdict]:not([data-verdict=running])", "data-verdict");
}

test("a first visit plays by itself", async () => {
  expect(await open()).toBe("finished");
  await expect.poll(currentStep).toBeGreaterThan(1);
  await expect.poll(() => texts("[data-node]")).not.toEqual([]);
  await expect.poll(() => texts("[data-caption]")).toEqual([expect.stringMatching(/\w/)]);
});

test("a link runs, prints, steps and shows its badges", async () => {
  expect(await open(`const res = new Response("abc");\nconsole.log(await res.text(), res.bodyUsed);`)).toBe("finished");
  await showTab("Console");
  await expect.poll(() => texts(".console-line")).toEqual(["abc true"]);

  await press("Home");
  await press("ArrowRight");
  expect(await currentStep()).toBe(1);
  await expect.poll(() => attribute("[data-kind=response]", "data-body-used")).toBe("false");
  await press("End");
  await expect.poll(() => attribute("[data-kind=response]", "data-body-used")).toBe("true");
  expect(await attribute("[data-kind=readable]", "data-locked")).toBe("true");
  expect(await attribute("[data-kind=readable]", "data-disturbed")).toBe("true");
  const last = await currentStep();
  await press("ArrowLeft");
  expect(await currentStep()).toBe(last - 1);
});

test("a mistake gives a finding that names its cause", async () => {
  const source = caseSource("mistakes/json-then-text");
  const causeLine = source.split("\n").findIndex((line) => line.includes("// cause")) + 1;
  await open(source);
  await showTab("Findings");
  await expect
    .poll(async () => (await texts("[role=tabpanel]")).join())
    .toMatch(new RegExp(`line ${causeLine}\\b`, "i"));
});

test("an endless loop is stopped, and its output kept", async () => {
  expect(await open(`console.log("before");\nfor (;;) {}`)).toBe("limit");
  await showTab("Console");
  await expect.poll(() => texts(".console-line")).toContain("before");
});

test("the comparison runs on Firefox's own streams", async () => {
  expect(await compare(PUMP)).toBe("same");
  expect(await compare(AGREEING["bodies of every kind, against a timer"])).toBe("same");
  expect(await compare(TRANSFORMER_CANCEL)).toBe("different");
  expect((await texts("[data-verdict]")).join()).toMatch(/^Firefox \d+ differs/);
});
