import { writeFileSync } from "node:fs";
import { expect, test, type Page } from "@playwright/test";
import { decodeLink } from "../src/trace/link";
import { caseSource, consoleOutput, currentStep, expectAccessible, openProgram, waitForRun } from "./support/app";
import { node, runCommand, serving, streamscope } from "./support/command";
import { startTestServer } from "./support/test-server";

const FILL = caseSource("latent/replace-in-each-chunk");
const CUT = "cut:body=1,at=12";

const row = (page: Page, name: string) => page.locator(`[data-scenario=${name}]`);
const banner = (page: Page) => page.getByRole("region", { name: "Stress scenario" });
const pressStress = (page: Page) => page.getByRole("button", { name: "Stress", exact: true }).click();

test("a row plays its run where it goes wrong, and the scenario travels in a link until it is turned off", async ({
  page,
}) => {
  await openProgram(page, FILL);
  await pressStress(page);
  await expect(page.getByText("It survives 5 of 7 scenarios.")).toBeVisible();
  await expect(row(page, "leave")).toHaveAttribute("data-status", "does not apply");
  await row(page, "tiny-chunks").getByRole("button").click();
  await expect(banner(page)).toContainText("is cut after byte 12, inside {{name}}");
  await expect(banner(page).locator("[data-output=plain] mark")).toHaveText("guest");
  await expect(banner(page).locator("[data-output=stressed] mark")).toHaveText("{{name}}");
  await expect.poll(() => currentStep(page)).toBeGreaterThan(0);
  await expectAccessible(page);

  await page.getByRole("button", { name: "Share" }).click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  expect(decodeLink(new URL(link).hash)).toMatchObject({ scenario: CUT });
  await page.goto("about:blank");
  await page.goto(link);
  await expect(banner(page)).toContainText("fill gives {{name}} instead of guest");
  expect(await consoleOutput(page)).toEqual(["<h1>Hello, {{name}}</h1><p>Goodbye, guest</p>"]);

  await page.getByRole("button", { name: "Turn off" }).click();
  await expect(banner(page)).toBeHidden();
  await expect.poll(() => consoleOutput(page)).toEqual(["<h1>Hello, guest</h1><p>Goodbye, guest</p>"]);
});

test("a stress can be stopped while the program spins", async ({ page }) => {
  await openProgram(page, 'const response = await fetch("/a.txt"); await response.text(); while (!response.ok);');
  await pressStress(page);
  await expect(row(page, "server-error")).toHaveAttribute("data-status", "running");
  await page.getByRole("button", { name: "Stop stress" }).click();
  await expect(row(page, "server-error")).toHaveAttribute("data-status", "not run");
  await expect(row(page, "break")).toHaveAttribute("data-status", "survives");
});

test("--stress adds warnings to the plain run, and --scenario replays one into a trace", async ({ page }) => {
  const stressed = await runCommand(FILL, "--stress", "--json");
  expect(stressed.status).toBe(0);
  const { findings, ...plain } = JSON.parse(stressed.stdout);
  expect(plain).toMatchObject({ console: ["<h1>Hello, guest</h1><p>Goodbye, guest</p>"], end: "finished" });
  expect(findings).toMatchObject([{ kind: "depends-on-chunks", severity: "warning", line: 4, scenario: CUT }]);

  const trace = test.info().outputPath("cut.trace.json");
  expect(await runCommand(FILL, "--scenario", CUT, "--fail-on", "warning", "--trace", trace)).toEqual({
    stdout: "<h1>Hello, {{name}}</h1><p>Goodbye, guest</p>\n",
    stderr: `stdin:4: warning: ${findings[0].message} (--scenario ${CUT})\n`,
    status: 1,
  });
  await serving([trace], async (url) => {
    await page.goto(url);
    await waitForRun(page);
    await expect(banner(page)).toContainText(CUT);
  });
});

test("--stress runs the lines that --complete adds", async () => {
  const snippet =
    "async function save(url) {\n  const cache = await caches.open('v1');\n  await cache.put(url, await fetch(url));\n}";
  const { stdout } = await runCommand(snippet, "--stress", "--complete", "--json");
  expect(JSON.parse(stdout).findings).toMatchObject([{ kind: "cached-failure", line: 3 }]);
});

test("--stress gives each run a worker of its own if the program alters built-in objects", async () => {
  const source = `Object.defineProperty(Array.prototype, "last", { get() { return this.at(-1); } });\n${FILL}`;
  const { stdout } = await runCommand(source, "--stress", "--json");
  expect(JSON.parse(stdout).findings).toMatchObject([{ kind: "depends-on-chunks", scenario: CUT }]);
});

test("under --live, eventsource-parser gives the same events under every cutting scenario", async () => {
  const server = await startTestServer();
  const sizes = test.info().outputPath("sizes.mjs");
  writeFileSync(
    sizes,
    "for await (const chunk of (await fetch(`${process.argv[2]}/json`)).body) console.log(chunk.length);",
  );
  const live = (file, scenario) => streamscope(["run", file, "--live", "--scenario", scenario, "--", server.url]);
  try {
    const { stdout } = await node(["e2e/live/sse.mjs", server.url]);
    expect(stdout).toContain("世界");
    for (const scenario of ["tiny-chunks", "random-cuts", "one-chunk", "views", "cut:at=23+40,join=46"]) {
      expect(await live("e2e/live/sse.mjs", scenario), scenario).toEqual({ stdout, stderr: "", status: 0 });
    }
    expect((await live(sizes, "cut:at=4")).stdout).toBe("4\n7\n");
  } finally {
    server.close();
  }
});
