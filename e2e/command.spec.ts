import { expect, test } from "@playwright/test";
import { readFileSync, writeFileSync } from "node:fs";
import { parseTraceFile } from "../src/trace/file";
import { press } from "./support/app";
import { COMMAND, serving, start, streamscope } from "./support/command";

const MISTAKE =
  'const response = new Response("private");\nconsole.log(await response.text());\nawait response.json();';

function file(name, content) {
  const path = test.info().outputPath(name);
  writeFileSync(path, content);
  return path;
}

test("--help and --version print to stdout", async () => {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  expect(await streamscope(["--version"])).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
  expect(await streamscope(["--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("--live") });
});

test("run prints the console on stdout and findings on stderr", async () => {
  const path = file("mistake.js", MISTAKE);
  const { status, stdout, stderr } = await streamscope(["run", path]);
  expect({ status, stdout }).toEqual({ status: 1, stdout: "private\n" });
  expect(stderr.split("\n")).toEqual([expect.stringContaining(`${path}:3: error: `), ""]);
  expect(await streamscope(["run", "-"], { input: "console.log(1)" })).toEqual({
    status: 0,
    stdout: "1\n",
    stderr: "",
  });
});

test("run --json prints only the documented fields", async () => {
  const { stdout, stderr } = await streamscope(["run", file("mistake.js", MISTAKE), "--json"]);
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toEqual({
    console: ["private"],
    findings: [{ kind: "body-used", severity: "error", line: 3, causeLine: 2, message: expect.any(String) }],
    events: expect.any(Number),
    end: "error",
  });
});

test("a stall is status 1, and a warning alone is status 0", async () => {
  const stalled = await streamscope(["run", "-", "--json"], { input: "await new ReadableStream().getReader().read()" });
  expect([stalled.status, JSON.parse(stalled.stdout).end]).toEqual([1, "stalled"]);
  const warned = await streamscope(["run", "e2e/cases/mistakes/clone-never-read.js"]);
  expect(warned).toMatchObject({ status: 0, stderr: expect.stringContaining(": warning: ") });
});

test("--rule changes what happens", async () => {
  const { stdout } = await streamscope(["run", "e2e/cases/rules/auto-clone.js", "--rule", "auto-clone"]);
  expect(stdout).toBe(readFileSync("e2e/cases/rules/auto-clone.out", "utf8"));
});

test("control characters do not reach the terminal raw", async () => {
  const source = 'console.log("\\x1b]0;title\\x07\\r\\x9b");\nthrow new Error("\\x1b[2J\\nfake.js:1: note: \\u202e");';
  for (const form of [[], ["--json"]]) {
    const { stdout, stderr } = await streamscope(["run", file("odd\x1b.js", source), ...form]);
    expect(stdout).toContain("\\u001b]0;title");
    expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
    expect(stderr).not.toMatch(/^fake/m);
  }
});

test("a wrong call or unreadable input gets one line and status 2", async ({ baseURL }) => {
  const program = file("fine.js", "console.log(1)");
  const cut = file("cut.trace.json", '{"format":"streamscope-trace","version":1,');
  const calls = [
    [["--frobnicate"], "unknown option --frobnicate"],
    [["run", "absent\x1b.js"], "cannot read absent\\u001b.js: there is no such file"],
    [["run", "absent.js", "--live"], "no such file"],
    [["run", "e2e"], "it is a folder"],
    [["run", cut], "it is a trace"],
    [["run", program, "--trace", "absent/out.json"], "no such folder"],
    [["run", program, "--trace", program], "it is the program"],
    [["absent.trace.json"], "no such file"],
    [[cut], "cut short"],
    [["package.json"], "not a Streamscope trace"],
    [["--no-open", "--port", new URL(baseURL).port], "already in use"],
  ];
  for (const [args, words] of calls) {
    const { status, stdout, stderr } = await streamscope(args);
    expect({ status, stdout }, words).toEqual({ status: 2, stdout: "" });
    expect(stderr).toMatch(/^streamscope: .*\n$/);
    expect(stderr).toContain(words);
  }
});

test("a saved trace opens in the app, and --no-previews leaves its chunks out", async ({ page }) => {
  const [program, trace] = [file("mistake.js", MISTAKE), test.info().outputPath("run.trace.json")];
  const previews = () => Buffer.from(parseTraceFile(readFileSync(trace)).previews).toString();
  await streamscope(["run", program, "--trace", trace, "--no-previews"]);
  expect(previews()).toBe("");
  await streamscope(["run", program, "--trace", trace]);
  expect(previews()).toContain("private");
  await serving([trace], async (url) => {
    await page.goto(url);
    await expect(page.locator('[data-kind="response"]')).toBeAttached();
    await press(page, "End");
    await expect(page.locator('[data-kind="response"]')).toHaveAttribute("data-body-used", "true");
  });
});

test("a program opens as a link", async ({ page }) => {
  await serving([file("typed.ts", 'const reply: Response = new Response("世界");')], async (url) => {
    await page.goto(url);
    await expect(page.locator('[data-kind="response"]')).toContainText("reply");
  });
});

test("run --open serves the trace until Ctrl-C, and keeps the run's status", async ({ request }) => {
  // With no PATH there is nothing to open a browser with.
  const env = { PATH: "", DISPLAY: undefined, BROWSER: undefined };
  const { child, printed, ended } = start([COMMAND, "run", file("mistake.js", MISTAKE), "--json", "--open"], { env });
  try {
    const [, url] = await printed(/(http:\S+)#trace/);
    expect(parseTraceFile(await (await request.get(`${url}trace.json`)).body()).sources[0].text).toBe(MISTAKE);
  } finally {
    child.kill("SIGINT");
  }
  const { status, stdout } = await ended;
  expect([status, JSON.parse(stdout).end]).toEqual([1, "error"]);
});
