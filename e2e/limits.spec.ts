import { expect, test } from "@playwright/test";
import { consoleOutput, openProgram, waitForRun } from "./support/app";
import { runCommand } from "./support/command";

// These meet the real limits. src/runtime/limits.test.ts tries many more shapes against smaller ones.
const BEFORE = 'console.log("before");\n';
const RUNAWAYS = [
  ["a busy loop", "while (true) {}", /10 s of computing/],
  ["a console flood", 'for (;;) console.log("before");', /200,000 console lines|10 s of computing/],
  [
    "a pipe that feeds itself",
    `const { readable, writable } = new TransformStream({}, {}, { highWaterMark: 2 });
     const writer = writable.getWriter(); writer.write(1); writer.releaseLock();
     readable.pipeTo(writable);`,
    /5,000,000 events|limit of 10 s/,
  ],
  ["a regular expression that never ends", '/(a+)+$/.test("a".repeat(64) + "!");', /inside one call/],
] as const;

for (const [name, endless, message] of RUNAWAYS) {
  test(`${name} is stopped in the page and in the command, and its output is kept`, async ({ page }) => {
    const [command] = await Promise.all([runCommand(BEFORE + endless, "--json"), openProgram(page, BEFORE + endless)]);
    const { end, console: lines } = JSON.parse(command.stdout);
    expect([end, lines[0], command.status]).toEqual(["limit", "before", 1]);
    expect(command.stderr).toMatch(message);
    await expect(page.locator("[data-run=limit]")).toContainText(message);
    expect((await consoleOutput(page))[0]).toBe("before");
  });
}

test("the page answers during an endless chain of microtasks, which can be stopped", async ({ page }) => {
  const source = `${BEFORE}(function again() { queueMicrotask(again); })();`;
  await page.goto(`/#code=${encodeURIComponent(source)}`);
  await expect(page.locator("[data-run=running]")).toContainText("1 event so far");
  await page.getByRole("button", { name: "Stop", exact: true }).click();
  expect(await waitForRun(page)).toBe("limit");
  expect(await consoleOutput(page)).toEqual(["before"]);
});
