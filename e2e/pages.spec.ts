import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import { expect, test, type Page } from "@playwright/test";
import { parseHTML } from "linkedom";
import { FINDING_KINDS } from "../src/analysis/findings/kinds";
import { readCourse } from "../src/lessons/compile/read-course";
import { startStaticHost, SUB_PATH, type StaticHost } from "./support/static-host";

const LESSONS = readCourse().chapters.flatMap(({ lessons }) => lessons);
const WITH_EXAMPLE = [
  "learn/",
  ...LESSONS.map(({ id }) => `learn/${id}/`),
  ...Object.keys(FINDING_KINDS).map((kind) => `learn/findings/${kind}/`),
];
const PAGES = [...WITH_EXAMPLE, "learn/findings/", "learn/glossary/"];
/** One of each shape. Set ALL_PAGES to have axe check every page, which takes minutes. */
const AXE_PAGES = process.env.ALL_PAGES
  ? PAGES
  : ["", "text-stream/", "fix-the-relay/", "findings/body-used/", "glossary/"].map((path) => `learn/${path}`);

const documentAt = (path: string) => parseHTML(readFileSync(`dist/app/${path}index.html`, "utf8")).document;

let host: StaticHost;
let site: string;

test.beforeAll(async () => {
  host = await startStaticHost();
  site = host.origin + SUB_PATH;
});
test.afterAll(() => host.close());

async function faultsOn(page: Page): Promise<string[]> {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  const overflow = await page.evaluate("document.documentElement.scrollWidth - innerWidth");
  return [
    ...violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`)),
    ...(Number(overflow) > 0 ? [`${overflow} px too wide`] : []),
  ];
}

test("each page has its own title and description, and each example its code and picture", () => {
  const written = readdirSync("dist/app/learn", { recursive: true, encoding: "utf8" });
  expect(written.filter((file) => file.endsWith("index.html"))).toHaveLength(PAGES.length);
  const documents = PAGES.map(documentAt);
  expect(new Set(documents.map(({ title }) => title)).size).toBe(PAGES.length);
  const descriptions = documents.map((each) => each.querySelector("meta[name=description]").getAttribute("content"));
  expect(new Set(descriptions).size).toBe(PAGES.length);

  for (const path of WITH_EXAMPLE) {
    const example = documentAt(path).querySelector("stream-scope");
    expect(example.querySelector("pre code").textContent.trim(), path).not.toBe("");
    expect(example.querySelector("svg [data-kind]"), path).not.toBeNull();
  }
  for (const { id, program } of LESSONS)
    expect(documentAt(`learn/${id}/`).querySelector("pre code").textContent.trimEnd()).toBe(program);
});

test("no link is broken or leaves the site's folder, and every page can be reached", () => {
  const root = "https://host.example/any/path/";
  const reached = new Set<string>();
  for (const path of PAGES) {
    for (const element of documentAt(path).querySelectorAll("[href], [src]")) {
      const address = element.getAttribute("href") ?? element.getAttribute("src");
      if (address.startsWith("https://")) continue;
      const { origin, pathname, hash } = new URL(address, root + path);
      expect((origin + pathname).startsWith(root), `${address} on ${path}`).toBe(true);
      const file = (origin + pathname).slice(root.length);
      const onDisk = join("dist/app", pathname.endsWith("/") ? `${file}index.html` : file);
      expect(statSync(onDisk, { throwIfNoEntry: false })?.isFile(), `${address} on ${path}`).toBe(true);
      if (hash.startsWith("#lesson=")) expect(PAGES).toContain(`learn/${hash.slice("#lesson=".length)}/`);
      if (file !== path) reached.add(file);
    }
  }
  expect(PAGES.filter((path) => !reached.has(path))).toEqual([]);
});

test("a page reads with scripts off", async ({ browser }) => {
  const page = await browser.newPage({ javaScriptEnabled: false });
  await page.goto(`${site}learn/findings/body-used/`);
  for (const words of ["body stream already read", "Body has already been consumed", "Body is unusable"])
    await expect(page.locator("samp", { hasText: words }).first()).toBeVisible();
  await page.getByRole("link", { name: "Reading a body twice" }).click();
  await expect(page.getByRole("img", { name: /streams of the program/ })).toBeVisible();
  await page.getByText("The answer, step by step").click();
  await expect(page.getByText("A response keeps no copy")).toBeVisible();
  await page.close();
});

for (const scripts of ["on", "off"]) {
  test(`the pages pass axe with scripts ${scripts}`, async ({ page }) => {
    test.setTimeout(AXE_PAGES.length * 30_000);
    // Axe is a script itself, so "off" keeps out the page's only one.
    if (scripts === "off") await page.route("**/*.js", (route) => route.abort());
    for (const [index, path] of AXE_PAGES.entries()) {
      await page.emulateMedia({ colorScheme: index % 2 ? "dark" : "light", reducedMotion: "reduce" });
      await page.setViewportSize({ width: index % 3 === 0 ? 1440 : 390, height: 900 });
      await page.goto(site + path);
      for (const summary of await page.locator("summary").all()) await summary.click();
      if (scripts === "on" && WITH_EXAMPLE.includes(path)) {
        await page.locator("stream-scope").scrollIntoViewIfNeeded();
        await expect(page.getByRole("textbox", { name: "Program" })).toBeVisible();
      }
      expect.soft(await faultsOn(page), path).toEqual([]);
    }
  });
}

test("a lesson's page becomes interactive, counts as progress, and a finding leads to its page", async ({ page }) => {
  await page.goto(`${site}learn/reading-twice/`);
  await page.locator("stream-scope").scrollIntoViewIfNeeded();
  await page.getByRole("button", { name: "It gives an empty string" }).click();
  await expect(page.locator(".verdict")).toContainText("Your answer is not correct.");
  await expect(page.locator("figure")).toBeHidden();
  await expect(page.getByRole("heading", { name: "Reading a body twice" })).toHaveCount(1);
  await expect(page.getByRole("link", { name: "Why?" })).toHaveAttribute("href", `${site}learn/findings/body-used/`);

  await page.goto(`${site}#course`);
  await expect(page.getByRole("link", { name: "Reading a body twice (done)" })).toBeVisible();
});
