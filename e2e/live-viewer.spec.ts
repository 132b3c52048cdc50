import { expect, test } from "@playwright/test";
import { readFileSync } from "node:fs";
import { get } from "node:http";
import { parseTraceFile } from "../src/trace/file";
import { chunks, currentStep, expectAccessible, node as stageNode, press, timeline } from "./support/app";
import { addressOf, COMMAND, whileRunning } from "./support/command";
import { lineOf, pipelineRow, RELAY_SERVER, relayOrigin } from "./support/live";

const STARTS = {
  "--live --open": [[COMMAND, "run", RELAY_SERVER, "--live", "--open"], {}],
  "streamscope/register": [["--import", "streamscope/register", RELAY_SERVER], { STREAMSCOPE_OPTIONS: "--port 0" }],
};

const stepCount = async (page) => Number(await timeline(page).getAttribute("aria-valuemax"));

/** Opens the viewer on the relay server. The steps get a way to call that server, and what it has printed. */
function watching(page, [args, env], steps) {
  return whileRunning(args, { env }, async (running) => {
    const origin = await relayOrigin(running);
    const client = new AbortController();
    await page.goto(await addressOf(running));
    try {
      await steps((path) => fetch(origin + path, { signal: client.signal }), running);
    } finally {
      client.abort();
    }
  });
}

for (const [name, how] of Object.entries(STARTS)) {
  test(`with ${name}, chunks move while a response is open, and a finding arrives while the server is up`, async ({
    page,
  }) => {
    await watching(page, how, async (call, { printed }) => {
      const chat = await call("/chat");
      await expect(pipelineRow(page, "GET /chat")).toContainText(/200.*open/);
      await expect(stageNode(page, "upstream", "response")).toBeVisible();
      await expect(page.getByRole("tabpanel")).toContainText("sets the pace");
      const steps = await stepCount(page);
      await expect.poll(() => stepCount(page)).toBeGreaterThan(steps);
      await chunks(page).first().waitFor({ state: "attached" });

      await call("/twice");
      const line = lineOf(RELAY_SERVER, "// second");
      await expect(page.locator(".live-findings [data-finding=body-used]")).toContainText(`relay-server.mjs:${line}`);
      await printed(new RegExp(`relay-server.mjs:${line}: error: .* line ${lineOf(RELAY_SERVER, "// first")}\\b`));
      expect(await (await call("/once")).json()).toEqual({ ok: true });

      await chat.body.cancel();
      await expect(pipelineRow(page, "GET /chat")).toHaveAttribute("data-state", "cancelled");
    });
  });
}

test("the viewer filters, pauses, catches up and saves", async ({ page }) => {
  await watching(page, STARTS["--live --open"], async (call) => {
    await call("/chat");
    await expect(stageNode(page, "upstream", "response")).toBeVisible();
    await press(page, "Home");
    await expect(page.getByText("The viewer is paused.")).toBeVisible();
    await call("/once");
    await expect(page.getByText("1 new pipeline")).toBeVisible();
    await expect(pipelineRow(page, "GET /once")).toHaveCount(0);
    await expectAccessible(page);

    await page.getByRole("button", { name: "Catch up" }).click();
    await expect(pipelineRow(page, "GET /once")).toHaveAttribute("data-state", "finished");
    await expect.poll(() => currentStep(page)).toBeGreaterThan(0);
    await page.getByRole("searchbox", { name: "Filter the pipelines" }).fill("finished");
    await expect(page.locator("[data-pipeline]")).toHaveText([/GET \/once/]);

    const saved = page.waitForEvent("download");
    await page.getByRole("button", { name: "Save the whole trace" }).click();
    const { sources, nodes } = parseTraceFile(readFileSync(await (await saved).path()));
    expect(sources[0].name).toBe(RELAY_SERVER);
    expect(nodes.filter(({ kind }) => kind === "response")).toHaveLength(2);
  });
});

test("a response that goes quiet is reported while the server runs", async ({ page }) => {
  await watching(page, STARTS["--live --open"], async (call, { printed }) => {
    const silent = await call("/silent");
    await printed(/relay-server.mjs:\d+: warning: GET \/silent has waited 10 seconds with nothing moving/);
    await expect(pipelineRow(page, "GET /silent")).toHaveAttribute("data-state", "waiting");
    await silent.body.cancel();
  });
});

test("only the viewer's own origin may read the feed", async () => {
  await whileRunning(STARTS["--live --open"][0], {}, async (running) => {
    const feed = new URL("live/feed", await addressOf(running));
    const statusWith = (headers) =>
      new Promise((resolve) => get(feed, { headers }, (response) => resolve(response.destroy().statusCode)));
    expect(await statusWith({ origin: feed.origin })).toBe(200);
    for (const headers of [{ origin: "http://localhost:1" }, { "sec-fetch-site": "same-site" }, { host: "a.test" }]) {
      expect(await statusWith(headers)).toBe(403);
    }
  });
});
