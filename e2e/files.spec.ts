import { readFileSync } from "node:fs";
import { expect, test, type Page } from "@playwright/test";
import fc from "fast-check";
import { parseTraceFile, serializeTrace } from "../src/trace/file";
import { changes, mutated } from "../src/trace/file/test-support/mutate";
import { consoleOutput, node, openProgram, press, timeline, waitForRun } from "./support/app";

const KEPT = readFileSync(new URL("fixtures/formats/v1.trace.json", import.meta.url));
const editor = (page: Page) => page.getByRole("textbox", { name: "Program" });

function pick(page: Page, name: string, content: string | Buffer) {
  return page.locator("input[type=file]").setInputFiles({ name, mimeType: "", buffer: Buffer.from(content) });
}

async function save(page: Page, button: string) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: button }).click(),
  ]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

test("a saved trace opens again, without its credentials or, if asked, its previews", async ({ page }) => {
  const source = `const headers = { Authorization: "hunter" + 2, Accept: "text/plain" };
const res = await fetch(new Request("/notes", { method: "POST", headers, body: "pri" + "vate" }));
console.log(res.status);`;
  await openProgram(page, source);
  await page.getByRole("button", { name: "Save", exact: true }).click();
  const whole = await save(page, "Save the trace");
  await page.getByRole("checkbox", { name: "Include chunk previews" }).uncheck();
  const bare = await save(page, "Save the trace");
  expect(String((await save(page, "Save the program")).bytes)).toBe(source);

  expect(whole.name).toBe("program.trace.json");
  expect(String(whole.bytes)).toContain("authorization");
  expect(String(whole.bytes)).not.toContain("hunter2");
  expect(Buffer.from(parseTraceFile(whole.bytes).previews).toString()).toContain("private");
  expect(parseTraceFile(bare.bytes).previews).toHaveLength(0);

  await page.goto("/#course");
  await page.reload();
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByRole("button", { name: /^Open a trace/ }).click(),
  ]);
  await chooser.setFiles({ name: bare.name, mimeType: "application/json", buffer: bare.bytes });
  await waitForRun(page);
  await press(page, "End");
  await expect(node(page, "res")).toBeVisible();
  await expect(editor(page)).toContainText("Authorization");
  await expect(page.locator("iframe"), "no sandbox was started").toHaveCount(0);
});

test("dropped and picked files open beside the draft, and bad ones change nothing", async ({ page }) => {
  await page.goto("/");
  await editor(page).fill("// my draft");
  for (const [name, content, why] of [
    ["cut.trace.json", KEPT.subarray(0, 900), /cut\.trace\.json.*cut short/],
    ["package.json", "{}", /not a Streamscope trace/],
    ["logo.png", Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"), /not text/],
    ["huge.js", "1;".repeat(1_100_000), /longer than the limit/],
  ] as const) {
    await pick(page, name, content);
    await expect(page.getByRole("alert")).toContainText(why);
    await expect(editor(page)).toHaveText("// my draft");
  }

  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "no-extension"));
    return transfer;
  }, String(KEPT));
  await editor(page).dispatchEvent("dragenter", { dataTransfer });
  await expect(page.getByText("Drop a trace or a program")).toBeVisible();
  await editor(page).dispatchEvent("drop", { dataTransfer });
  await expect(editor(page)).toContainText("res.clone()");
  await expect(page.getByText("Drop a trace or a program")).toBeHidden();
  expect(await consoleOutput(page)).toEqual(["こんにちは, мир"]);
  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.getByRole("dialog")).toContainText("Send a trace file instead");
  await page.keyboard.press("Escape");

  await pick(page, "typed.ts", Buffer.from('\uFEFFconst price: string = "9 €";\r\nconsole.log(price);', "utf16le"));
  await expect.poll(() => consoleOutput(page)).toEqual(["9 €"]);
  await page.goto("/");
  await expect(editor(page)).toHaveText("// my draft");
});

test("markup anywhere in a trace shows as text", async ({ page }) => {
  const markup = '<i class="planted">x</i>';
  const plant = (key: string, value: unknown) =>
    ["text", "name", "label", "cacheName", "within", "assignedTo", "message", "url", "method"].includes(key)
      ? markup
      : value;
  const trace = parseTraceFile(KEPT);
  const [sources, nodes, details] = JSON.parse(JSON.stringify([trace.sources, trace.nodes, trace.details]), plant);
  for (const info of nodes) info.highWaterMark ??= undefined;
  await page.goto("/#course");
  await pick(
    page,
    "a.json",
    serializeTrace({ ...trace, sources, nodes, details, end: { kind: "error", message: markup } }),
  );
  await waitForRun(page);
  await press(page, "End");
  expect(await consoleOutput(page)).toEqual([markup]);
  await expect(editor(page)).toHaveText(markup);
  await page.locator("[data-node][data-kind=readable]").first().dispatchEvent("click");
  for (const tab of await page.getByRole("tab").all()) {
    await tab.click();
    await expect(page.getByRole("tabpanel")).not.toBeEmpty();
    await expect(page.locator(".planted")).toHaveCount(0);
  }
});

test("a mutated trace that is accepted breaks no part of the page", async ({ page }) => {
  const errors: string[] = [];
  page.on("pageerror", (error) => errors.push(String(error.stack)));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  const trace = parseTraceFile(KEPT);
  const samples = fc.sample(changes, { seed: Number(process.env.SEED ?? 5), numRuns: Number(process.env.RUNS ?? 14) });
  let shown = 0;
  await page.goto("/#course");
  for (const [index, list] of samples.entries()) {
    const changed = mutated(trace, list);
    const name = `sample-${index}.js`;
    const file = serializeTrace({ ...changed, sources: [{ name, text: changed.sources[0]?.text ?? "" }] });
    await pick(page, `${name}.json`, file);
    await expect(page.getByText(name).first(), JSON.stringify(list)).toBeVisible();
    if (
      await page
        .getByRole("alert")
        .filter({ hasText: `${name}.json. The trace file is damaged` })
        .count()
    )
      continue;
    shown++;
    await timeline(page).waitFor();
    await press(page, "Home", "PageUp", "PageUp", "PageUp", "PageUp", "End");
    await page.locator("[data-node]").last().dispatchEvent("click");
    for (const tab of await page.getByRole("tab").all()) await tab.dispatchEvent("mousedown");
    await expect(page.getByText("could not be shown")).toHaveCount(0);
    expect(errors, JSON.stringify(list)).toEqual([]);
  }
  expect(shown).toBeGreaterThan(samples.length / 3);
});
