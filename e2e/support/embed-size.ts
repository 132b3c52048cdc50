import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Browser } from "@playwright/test";
import { startStaticHost, SUB_PATH } from "./static-host";

const MISTAKE = 'const res = await fetch("/film.mp4");\nconst copy = res.clone();\nawait res.blob();';
const TRACE = readFileSync(new URL("../fixtures/formats/v1.trace.json", import.meta.url));

/** Each budget is in kB, gzipped. */
export const EMBED_FORMS = [
  { name: "runs and draws a program", budget: 350, html: `<stream-scope autoplay>${MISTAKE}</stream-scope>` },
  { name: "shows a program in the compact form", budget: 350, html: `<stream-scope compact>${MISTAKE}</stream-scope>` },
  { name: "runs a lesson", budget: 350, html: '<stream-scope autoplay lesson="clone-nobody-reads"></stream-scope>' },
  { name: "plays a trace file", budget: 200, html: '<stream-scope autoplay src="/run.json"></stream-scope>' },
];

/** The gzipped kB of each file that a page on another origin fetches for this HTML, until nothing more is asked for. */
export async function downloadsOf(browser: Browser, html: string): Promise<Map<string, number>> {
  const [app, host] = await Promise.all([startStaticHost(), startStaticHost()]);
  const page = await browser.newPage({ viewport: { width: 1200, height: 1400 } });
  try {
    const files: Promise<[string, number]>[] = [];
    page.on("response", (response) => {
      if (response.url().startsWith(app.origin))
        files.push(response.body().then((body) => [response.url(), gzipSync(body).length / 1000]));
    });
    host.files.set("/run.json", TRACE);
    host.files.set("/article.html", `<!doctype html><script src="${app.origin}${SUB_PATH}embed.js"></script>${html}`);
    await page.goto(`${host.origin}/article.html`);
    await page.getByRole("slider", { name: "Timeline" }).press("End");
    await page.locator("[data-node]").first().waitFor();
    for (let seen = 0; seen < files.length; await page.waitForTimeout(400)) seen = files.length;
    return new Map(await Promise.all(files));
  } finally {
    await page.close();
    for (const server of [app, host]) server.close();
  }
}

export function total(downloads: Map<string, number>): number {
  return [...downloads.values()].reduce((sum, size) => sum + size, 0);
}
