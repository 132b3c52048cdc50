import { expect, test } from "@playwright/test";
import { asPrinted, samplesIn } from "../src/runtime/test-support/samples";
import { consoleOutput, expectAccessible, followLink, openProgram, press, waitForRun } from "./support/app";
import { runCommand } from "./support/command";

const SNIPPET = `const reply = await fetch(endpoint);
await reply.text();
await reply.json();`;
const UNUSED = "async function load(url) {\n  return (await fetch(url)).text();\n}";

const notice = (page) => page.getByText("Added so that this runs");
const addedLines = (page) => page.getByRole("group", { name: "Added lines" });
const button = (page, name) => page.getByRole("button", { name, exact: true });

test("pasted snippets print the same in the page as in the tests of completion", async ({ page }) => {
  for (const { title, source, output } of samplesIn("pasted.md")) {
    await followLink(page, source);
    expect(await waitForRun(page), title).toBe("finished");
    await press(page, "End");
    await expect(page.locator("[data-node]").first(), title).toBeAttached();
    expect(asPrinted(await consoleOutput(page)), title).toBe(output);
  }
});

test("added lines show apart from the program, and can be removed, added again and kept", async ({ page }) => {
  const status = page.locator("[data-run]");
  await openProgram(page, SNIPPET);
  await expect(notice(page)).toBeVisible();
  await expect(addedLines(page)).toHaveText(/^const endpoint = "https:/);
  await expect(page.locator(".cm-line")).toHaveCount(3);
  await expect(status).toContainText(/line 3.*already used/);
  await expectAccessible(page);

  await button(page, "Remove").click();
  await expect(status).toContainText(/line 1.*endpoint is not defined/);
  await expect(addedLines(page)).toHaveCount(0);

  await button(page, "Add the lines again").click();
  await button(page, "Keep").click();
  await expect(status).toContainText(/line 4.*already used/);
  await expect(page.locator(".cm-line").first()).toHaveText(/^const endpoint/);
  await expect(notice(page)).toHaveCount(0);
});

test("lines that were added below stay below while the program is edited", async ({ page }) => {
  await openProgram(page, UNUSED);
  await page.locator(".cm-line").first().click();
  await page.keyboard.press("End");
  await page.keyboard.type("\n// A comment");
  await button(page, "Keep").click();
  await expect(page.locator(".cm-line")).toHaveText([/^async/, /comment/, /return/, "}", /await load\(/]);
});

test("a typo is named, and nothing is added", async ({ page }) => {
  await openProgram(page, "const reply = await fetch(endpoint);\nawait repyl.text();");
  await expect(page.getByRole("region", { name: "Added lines" })).toContainText("Did you mean reply?");
  await expect(addedLines(page)).toHaveCount(0);
});

test("--complete prints the added lines, and without it the command says what is missing", async () => {
  const node = samplesIn("pasted.md").find(({ title }) => title === "import-node-stream");
  const [completed, asWritten, unused, withNode] = await Promise.all([
    runCommand(SNIPPET, "--complete"),
    runCommand(SNIPPET),
    runCommand(UNUSED),
    runCommand(node.source),
  ]);
  expect(completed.stderr).toMatch(/^Added above stdin, so that it runs:\n\+ const endpoint = .*\nstdin:3: error: /);
  expect(asWritten).toMatchObject({ status: 1, stderr: expect.stringMatching(/^stdin:1: .*endpoint is not defined/) });
  expect(unused).toMatchObject({ status: 0, stderr: expect.stringMatching(/^stdin:1: note: Nothing calls load\(\)/) });
  expect(withNode).toMatchObject({ status: 0, stdout: node.output, stderr: "" });
});
