import { defineConfig } from "@playwright/test";
import { findChromium } from "./e2e/support/chromium.js";

const port = Number(process.env.PORT ?? 4781);

export default defineConfig({
  testDir: "e2e",
  testMatch: "*.spec.ts",
  // Some tests keep a core busy on purpose, and others watch frames go by.
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1440, height: 900 },
    launchOptions: { executablePath: findChromium() },
    screenshot: "only-on-failure",
  },
  webServer: { command: `node dist/cli/streamscope.js --port ${port} --no-open`, port },
});
