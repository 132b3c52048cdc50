import { expect, test } from "@playwright/test";
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { waitForRun } from "./support/app";
import { node, serving } from "./support/command";

const USE = `import { record, toNative, type Finding } from "streamscope/record";
const recording = record({ previews: false });
const response: Response = toNative(new Response("x"));
const findings: Finding[] = recording.stop().findings;
// @ts-expect-error A trace is text.
const wrong: number = recording.stop().trace;
console.log(await response.text(), findings.length, typeof wrong);`;

test("the packed package installs with nothing else, and there serves, runs and records", async ({ page }) => {
  const cwd = mkdtempSync(join(tmpdir(), "streamscope-"));
  const npm = (...args) => execFileSync("npm", args, { cwd, encoding: "utf8", stdio: "pipe" }).trim();
  try {
    // It is packed from a copy, since packing the checkout would rebuild the app that other tests are using.
    const manifest = JSON.parse(readFileSync("package.json", "utf8"));
    for (const name of ["package.json", "prepare.js", ...manifest.files]) {
      cpSync(name, join(cwd, "copy", name), { recursive: true });
    }
    writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
    writeFileSync(join(cwd, "use.ts"), USE);
    writeFileSync(join(cwd, "hello.js"), 'console.log(await new Response("hello").text());');
    npm("install", "--offline", "--no-audit", `./${npm("pack", "./copy").split("\n").at(-1)}`);

    const command = join(cwd, "node_modules/.bin/streamscope");
    for (const mode of [[], ["--live"]]) {
      expect(await node([command, "run", "hello.js", ...mode], { cwd })).toEqual({
        status: 0,
        stdout: "hello\n",
        stderr: "",
      });
    }
    const tsc = [resolve("node_modules/typescript/bin/tsc"), "use.ts", "--strict", "--module", "nodenext"];
    expect(await node([...tsc, "--skipDefaultLibCheck"], { cwd })).toMatchObject({ status: 0, stdout: "" });
    expect((await node(["use.js"], { cwd })).stdout).toBe("x 0 string\n");
    const open = async (url) => {
      await page.goto(url);
      expect(await waitForRun(page)).toBe("finished");
    };
    await serving([join(cwd, "hello.js")], open, command);
  } finally {
    rmSync(cwd, { recursive: true });
  }
});
