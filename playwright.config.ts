import { availableParallelism } from "node:os";
import { defineConfig } from "@playwright/test";
import { findChromium } from "./e2e/support/chromium.js";
import { otherNodes } from "./e2e/support/nodes.js";

const port = Number(process.env.PORT ?? 4781);

const DISABLED_FEATURES = [
  // Each test gets a window, and loading the pages behind its address bar would take a third of a short test's CPU time.
  ...["WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "WebUIOmniboxFullPopup", "PreloadTopChromeWebUI"],
  // Chromium reads only the last --disable-features, so these repeat Playwright's: some that it relies on,
  ...["AvoidUnnecessaryBeforeUnloadCheckSync", "DestroyProfileOnBrowserClose", "HttpsUpgrades", "PaintHolding"],
  ...["AvoidCorsURLLoaderRestartOnRedirect", "ThirdPartyStoragePartitioning"],
  // and some that keep the browser off the network.
  ...["AimEnabled", "MediaRouter", "NetworkTimeServiceQuerying", "OptimizationHints", "PreconnectToSearch"],
];

export default defineConfig({
  testDir: "e2e",
  testMatch: "*.spec.ts",
  fullyParallel: true,
  // Each worker has a browser of its own, and some tests keep a core busy on purpose.
  workers: Math.min(availableParallelism(), 4),
  timeout: 90_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1440, height: 900 },
    launchOptions: { executablePath: findChromium(), args: [`--disable-features=${DISABLED_FEATURES.join(",")}`] },
    screenshot: "only-on-failure",
  },
  projects: [
    {},
    ...otherNodes().map(({ version, path }) => ({
      name: `Node ${version}`,
      testMatch: "live*.spec.ts",
      metadata: { node: path },
    })),
  ],
  webServer: { command: `node dist/cli/streamscope.js --port ${port} --no-open`, port },
});
