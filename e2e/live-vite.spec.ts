import { expect, test } from "@playwright/test";
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { chunks, node as stageNode } from "./support/app";
import { addressOf, node, whileRunning } from "./support/command";
import { lineOf, pipelineRow, RELAY_SERVER, relayOrigin } from "./support/live";

const VITE = resolve("node_modules/vite/bin/vite.js");
const VITEST = resolve("node_modules/vitest/vitest.mjs");

const inApp = (env = {}) => ({
  cwd: "e2e/vite",
  env: { CACHE_FOLDER: test.info().outputPath("cache"), NO_COLOR: "1", ...env },
});

function readTwice(file) {
  const [first, second] = ["// first", "// second"].map((mark) => lineOf(`e2e/vite/${file}`, mark));
  return new RegExp(`${file}:${second}:? .*text\\(\\) on line ${first} read it`);
}

test("a Vite app gets names, lines and the live viewer, with no change to its code", async ({ page, context }) => {
  await whileRunning([RELAY_SERVER], {}, async (relay) => {
    await whileRunning([VITE], inApp({ APP_ORIGIN: await relayOrigin(relay) }), async (vite) => {
      const app = await context.newPage();
      await app.goto((await vite.printed(/Local: +(\S+)/))[1]);
      await page.goto(await addressOf(vite));

      await app.getByRole("button", { name: "Chat" }).click();
      await expect(app.locator("output")).toContainText("WORD");
      await page.bringToFront();
      await expect(pipelineRow(page, "GET /api/chat")).toHaveAttribute("data-state", "open");
      await expect(stageNode(page, "parser", "transform")).toBeVisible();
      await chunks(page).first().waitFor({ state: "attached" });

      await app.getByRole("button", { name: "Read twice" }).click();
      await expect(page.locator(".live-findings [data-finding=body-used]")).toContainText(readTwice("app/main.ts"));
      await vite.printed(readTwice("app/main.ts"));
      await app.close();
    });
  });
});

test("Vitest reports a body that is read twice, at its lines, and fails that test only if asked to", async () => {
  const told = await node([VITEST, "run"], inApp());
  expect(told.status).toBe(0);
  expect(told.stderr.match(/in the test "[^"]+"/g)).toEqual(['in the test "reads twice"']);
  expect(told.stderr).toMatch(readTwice("app/load.ts"));
  const failed = await node([VITEST, "run"], inApp({ FAIL_ON: "error" }));
  expect(failed).toMatchObject({ status: 1, stdout: expect.stringContaining("1 failed | 2 passed") });
});

test("a production build has nothing of the plugin's in it", async () => {
  const folder = test.info().outputPath("built");
  expect((await node([VITE, "build", "--outDir", folder], inApp())).status).toBe(0);
  const [script] = readdirSync(join(folder, "assets")).map((name) =>
    readFileSync(join(folder, "assets", name), "utf8"),
  );
  expect(script).toContain("/api/chat");
  expect(script).not.toMatch(/streamscope/i);
});
