import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { expect, test, type FrameLocator, type Locator, type Page } from "@playwright/test";
import { decodeLink } from "../src/trace/link";
import { openProgram } from "./support/app";
import { startStaticHost, SUB_PATH, type StaticHost } from "./support/static-host";

const FILM = 'const res = await fetch("/film.mp4");\nconst copy = res.clone();\nawait res.blob();';
const NO_BODY = 'const res = new Response();\nawait res.text();\nconsole.log(res.bodyUsed ? "é" : "unused");';
const TALL = '<div style="height: 3000px"></div>';
const CLASHING_CSS = `<style>
  html { font-size: 40px; direction: rtl; --tone: lime; --text: lime; }
  * { color: lime !important; font-family: cursive !important; letter-spacing: 9px !important; line-height: 4 !important; }
  stream-scope { text-transform: uppercase; white-space: nowrap; }
  stream-scope :is(div, button, svg, section, p), svg, .editor-pane, .tab { display: none !important; }
  iframe { display: block !important; border: 9px solid; }
</style>`;

let app: StaticHost;
let host: StaticHost;
let site: string;

test.beforeAll(async () => {
  [app, host] = await Promise.all([startStaticHost(), startStaticHost()]);
  site = app.origin + SUB_PATH;
});
test.afterAll(() => [app, host].forEach((server) => server.close()));

/** Opens an article on another port. It names no encoding, so it is read as Windows-1252. */
async function openArticle(page: Page, body: string, head = `<script src="${site}embed.js"></script>`) {
  const article = `<!doctype html><html lang="en"><title>Article</title>${head}
    <body style="max-width: 720px; margin: auto"><main><h1>Article</h1>${body}</main>`;
  host.files.set(
    "/article.html",
    article.replace(/[^\0-\x7f]/gu, (mark) => `&#${mark.codePointAt(0)};`),
  );
  await page.goto(`${host.origin}/article.html`);
  return page.locator("stream-scope");
}

type Scope = Locator | FrameLocator;
const ran = (embed: Scope) => expect(embed.locator("[data-run]")).toHaveAttribute("data-run", "finished");
const editorOf = (embed: Scope) => embed.getByRole("textbox", { name: "Program" });
const sliderOf = (embed: Scope) => embed.getByRole("slider", { name: "Timeline" });
const pauseButton = (embed: Scope) => embed.getByRole("button", { name: "Pause" });
const setAttribute = (embed: Locator, name: string, value: string) =>
  embed.evaluate((element, [name, value]) => element.setAttribute(name, value), [name, value]);

async function expectOutput(embed: Scope, ...lines: string[]) {
  await ran(embed);
  await embed.getByRole("tab", { name: /^Console/ }).click();
  await expect(embed.locator(".console-line")).toHaveText(lines);
}

test("three embeds share a page with clashing CSS, and each loads when it is reached", async ({ page }) => {
  const requests: string[] = [];
  page.on("request", (request) => requests.push(request.url()));
  host.files.set("/examples/no-body.js", Buffer.from(`\uFEFF${NO_BODY}`, "utf16le"));
  const embeds = await openArticle(
    page,
    `${CLASHING_CSS}<button class="button">The page's own</button>${TALL}
    <stream-scope theme="dark">
      const res = new Response("流れ");
      if (1 < 2 && res.ok) {
        console.log(await res.text());
      }
    </stream-scope>${TALL}
    <stream-scope src="examples/no-body.js" rules="null-body-used"></stream-scope>${TALL}
    <stream-scope lesson="clone-nobody-reads" autoplay></stream-scope>`,
  );
  const [first, second, third] = await embeds.all();
  await expect(first.locator(".placeholder")).toContainText("流れ");
  expect(requests.filter((url) => url.startsWith(site))).toEqual([`${site}embed.js`]);

  await first.scrollIntoViewIfNeeded();
  await expectOutput(first, "流れ");
  expect(requests).not.toContain(`${host.origin}/examples/no-body.js`);
  await expect(first.locator(".code-line").nth(2)).toHaveJSProperty("textContent", "  console.log(await res.text());");
  await expect(first.locator("[data-node][data-kind=response]")).toBeVisible();
  await expect(first.getByRole("link", { name: "Open in Streamscope" })).toBeVisible();
  const look = { color: "rgb(21, 26, 36)", "letter-spacing": "normal", "text-transform": "none", direction: "ltr" };
  for (const [name, value] of Object.entries(look))
    await expect(first.locator("[data-caption]")).toHaveCSS(name, value);
  await expect(page.getByRole("button", { name: "The page's own" })).toHaveCSS("border-radius", "0px");

  await second.scrollIntoViewIfNeeded();
  await expectOutput(second, "é");
  await expect(second).toContainText(/not the standard/i);
  await expect(second.locator(".streamscope")).toHaveAttribute("data-theme", "light");
  await sliderOf(second).press("Home");
  await expect(sliderOf(first)).not.toHaveAttribute("aria-valuenow", "0");

  await third.scrollIntoViewIfNeeded();
  await expect(editorOf(third)).toContainText("clone()");
  await ran(third);
  await expect(third.getByRole("link", { name: "Open in Streamscope" })).toHaveAttribute(
    "href",
    `${site}#lesson=clone-nobody-reads`,
  );
  await expect(page.locator("iframe:visible")).toHaveCount(0);
  expect(requests.filter((url) => url.includes("/picture-"))).toHaveLength(1);
  expect(requests.filter((url) => /^http/.test(url) && !url.startsWith(site) && !url.startsWith(host.origin))).toEqual(
    [],
  );
});

test("an embed leaves the page its focus, scrolling, keys, address and storage", async ({ page }) => {
  const before = `<script>keys = []; addEventListener("keydown", (event) => keys.push(event.key)); known = Object.keys(window)</script>`;
  const embed = await openArticle(
    page,
    `<input autofocus aria-label="Search"><stream-scope autoplay editable>${FILM}</stream-scope>${TALL}`,
    `${before}<script type="module" src="${SUB_PATH}embed.js"></script>`,
  );
  await expect(pauseButton(embed)).toBeVisible();
  await expect(page.getByRole("textbox", { name: "Search" })).toBeFocused();
  expect(await page.evaluate("scrollY")).toBe(0);

  await embed.locator(".stage-canvas").hover();
  await page.mouse.wheel(0, 2000);
  await expect.poll(() => page.evaluate("scrollY")).toBeGreaterThan(1000);
  await expect(pauseButton(embed), "out of view, it waits").toHaveCount(0);
  await page.evaluate("scrollTo(0, 0)");
  await expect(pauseButton(embed)).toBeVisible();

  await editorOf(embed).pressSequentially("/s");
  await sliderOf(embed).press("ArrowRight");
  await page.getByRole("textbox", { name: "Search" }).press("k");
  expect(await page.evaluate("keys")).toEqual(["k"]);

  const tabs = embed.getByRole("tab");
  await tabs.first().click();
  await page.keyboard.press("ArrowRight");
  await expect(tabs.nth(1)).toBeFocused();

  expect(page.url()).toBe(`${host.origin}/article.html`);
  expect(await page.evaluate("[localStorage.length, sessionStorage.length, document.cookie]")).toEqual([0, 0, ""]);
  expect(
    await page.evaluate(
      "Object.keys(window).filter((key) => !known.includes(key) && !/^(known$|\\d|__playwright)/.test(key))",
    ),
  ).toEqual([]);
});

test("attributes and content are live, and edits go with the link to the app", async ({ page }) => {
  const embed = await openArticle(page, `<stream-scope><pre><code>${NO_BODY}</code></pre></stream-scope>`);
  await expectOutput(embed, "unused");
  await expect(editorOf(embed)).not.toBeEditable();
  await expect(pauseButton(embed)).toHaveCount(0);

  await setAttribute(embed, "theme", "dark");
  await expect(embed.locator(".streamscope")).toHaveAttribute("data-theme", "dark");
  await setAttribute(embed, "rules", "null-body-used, cache-post");
  await expectOutput(embed, "é");
  await setAttribute(embed, "editable", "");
  await expect(editorOf(embed)).toBeEditable();
  await editorOf(embed).fill("console.log(7)");
  await embed.getByRole("button", { name: "Run", exact: true }).click();
  await expectOutput(embed, "7");

  await embed.evaluate((element) => element.parentElement.append(element));
  const link = embed.getByRole("link", { name: "Open in Streamscope" });
  await link.focus();
  const { hash } = new URL(await link.getAttribute("href"));
  expect(decodeLink(hash)).toMatchObject({ source: "console.log(7)", rules: ["null-body-used", "cache-post"] });
  await embed.getByRole("button", { name: "Reset the example" }).click();
  await expectOutput(embed, "é");
  await embed.getByRole("button", { name: "Use the standard" }).click();
  await expectOutput(embed, "unused");
  await embed.getByRole("button", { name: "Reset the example" }).click();
  await expectOutput(embed, "é");

  await embed.evaluate((element, code) => (element.textContent = code), FILM);
  await expect(editorOf(embed)).toContainText("film.mp4");
  await setAttribute(embed, "autoplay", "");
  await expect(pauseButton(embed)).toBeVisible();
  await setAttribute(embed, "autoplay", "false");
  await expect(pauseButton(embed)).toHaveCount(0);
});

test("code is found however the page wraps it, and a src may be a trace", async ({ page }) => {
  const embed = await openArticle(page, "<stream-scope>0</stream-scope>");
  for (const [index, html] of [
    '<script type="text/plain">\n\tconst all: Array<number> = [N];\n\tconsole.log(all[0]);\n</script>',
    "<pre><code><span>// a comment<br></span><span>console.log(N)</span></code><button>Copy</button></pre>",
    "<pre><div>// a comment</div><div>console.log(N)</div></pre>",
  ].entries()) {
    await embed.evaluate((element, content) => (element.innerHTML = content), html.replace("N", String(index)));
    await expectOutput(embed, String(index));
  }
  host.files.set("/run.json", readFileSync(new URL("fixtures/formats/v1.trace.json", import.meta.url)));
  await setAttribute(embed, "src", "/run.json");
  await expectOutput(embed, "こんにちは, мир");
});

test("a mistake in an embed is named, and can be fixed in place", async ({ page }) => {
  host.files.set("/home.html", "<!doctype html><title>Home</title>");
  const mistakes = [
    ['src="missing.js">', /missing\.js.*404/],
    ['src="home.html">', /a web page/],
    [`src="${site}embed.js">`, /CORS/],
    ['lesson="nope">', /no lesson “nope”/],
    ['theme="pink">1', /no theme “pink”/],
    ['level="high">1', /no level “high”/],
    [">", /nothing to show/],
    [">let a: Array<string> = []", /“<string”.*HTML tag/],
    ['rules="autoclone">console.log(1)', /no rule “autoclone”.*auto-clone/],
  ] as const;
  const embeds = await openArticle(
    page,
    mistakes
      .map(([rest]) => `<stream-scope ${rest}</stream-scope>`)
      .join("")
      .replace("[]<", "[]</string><"),
  );
  for (const [index, [, why]] of mistakes.entries()) {
    await embeds.nth(index).scrollIntoViewIfNeeded();
    await expect(embeds.nth(index).getByRole("alert")).toContainText(why);
  }
  await setAttribute(embeds.last(), "rules", "auto-clone");
  await expectOutput(embeds.last(), "1");
});

test("under a strict security policy the element says what to do, and the iframe works", async ({ page }) => {
  const embed = await openArticle(
    page,
    `<stream-scope>1</stream-scope>
    <iframe sandbox="allow-scripts" width="700" height="700" src="${site}embed.html?theme=dark#code=console.log(2)"></iframe>`,
    `<meta http-equiv="Content-Security-Policy" content="script-src ${app.origin}"><script src="${site}embed.js"></script>`,
  );
  await expect(embed.getByRole("alert")).toContainText(/Content Security Policy.*iframe form/);
  const framed = page.frameLocator("main > iframe");
  await expectOutput(framed, "2");
  await expect(framed.locator(".streamscope")).toHaveAttribute("data-theme", "dark");
});

test("both of Share's snippets work as they are, on a phone and with no axe violation", async ({ page }) => {
  const source = '// </script></code> &amp; “流れ”\n\nconsole.log(await new Response("<b>").text());';
  await openProgram(page, source);
  await page.getByRole("button", { name: "Share" }).click();
  await page.getByRole("checkbox", { name: "Autoplay" }).uncheck();
  const element = await page.getByRole("textbox", { name: "Script snippet" }).inputValue();
  const iframe = await page.getByRole("textbox", { name: "Iframe snippet" }).inputValue();
  expect(element).not.toContain("\n\n");

  await page.setViewportSize({ width: 390, height: 800 });
  const embeds = await openArticle(page, element + element + iframe, "");
  for (const embed of await embeds.all()) {
    await embed.scrollIntoViewIfNeeded();
    await expectOutput(embed, "<b>");
  }
  await page.locator("main > iframe").scrollIntoViewIfNeeded();
  const framed = page.frameLocator("main > iframe");
  await expectOutput(framed, "<b>");
  for (const embed of [embeds.first(), framed]) {
    await expect(embed.locator(".cm-line")).toHaveText(source.split("\n"));
    await expect(editorOf(embed)).toBeEditable();
  }
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(390);
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 150)}`))).toEqual([]);
});

test("the compact form has the picture and its controls alone, at the level that is asked for", async ({ page }) => {
  const embeds = await openArticle(
    page,
    `<stream-scope compact level="detail" lesson="clone"></stream-scope><stream-scope compact>let 1</stream-scope>`,
  );
  const embed = embeds.first();
  await expect(embed.locator("[data-node][data-kind=reader]").first()).toBeVisible();
  await expect(sliderOf(embed)).toBeVisible();
  await expect(editorOf(embed).or(embed.getByRole("tab")).or(embed.locator("[data-lesson]"))).toHaveCount(0);
  const save = embed.getByRole("button", { name: "Save the picture" });
  await save.press("Enter");
  await expect(embed.getByRole("menuitem", { name: "Save as SVG" })).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(save).toBeFocused();
  // A second key can arrive before the next frame, as it does on a busy page.
  const expanded = await save.evaluate(async (button) => {
    const states = [];
    for (const key of ["Enter", "Escape"]) {
      button.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true, composed: true, cancelable: true }));
      await scheduler.postTask(() => states.push(button.ariaExpanded), { priority: "user-blocking" });
    }
    return states;
  });
  expect(expanded).toEqual(["true", "false"]);

  await setAttribute(embed, "compact", "false");
  await expect(editorOf(embed)).toContainText("clone()");
  await embeds.last().scrollIntoViewIfNeeded();
  await expect(embeds.last().locator("[data-run=error]")).toContainText("line 1");
});
