import { expect, test } from "@playwright/test";
import { execFileSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { waitForRun } from "./support/app";
import { node, serving } from "./support/command";

const USE = `import { record, toNative, type Finding } from "streamscope/record";
const recording = record({ previews: false });
const response: Response = toNative(new Response("x"));
const findings: Finding[] = recording.stop().findings;
// @ts-expect-error A trace is text.
const wrong: number = recording.stop().trace;
console.log(await response.text(), findings.length, typeof wrong);`;

const USE_PLUGIN = `import "streamscope/register";
import streamscope from "streamscope/vite";
// @ts-expect-error There is no such severity.
export const wrong = () => streamscope({ failOn: "fatal" });
console.log(await new Response(streamscope({ open: false }).name).text());`;

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" }).trim();

function copyInto(folder, names) {
  for (const name of names) cpSync(name, join(folder, name), { recursive: true });
}

// Both work on a copy, since packing the checkout would rebuild the app that other tests are using.
const INSTALLS = {
  "a tarball"(cwd, copy) {
    copyInto(copy, ["package.json", "prepare.js", ...JSON.parse(readFileSync("package.json", "utf8")).files]);
    run(cwd, "npm", "install", "--offline", "--no-audit", `./${run(cwd, "npm", "pack", copy).split("\n").at(-1)}`);
  },
  "a git URL"(cwd, copy) {
    const sources = run(".", "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
    copyInto(copy, sources.filter(existsSync));
    run(copy, "git", "init");
    run(copy, "git", "add", ".");
    const author = ["-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
    run(copy, "git", ...author, "commit", "-m", "Copy the checkout");
    // npm installs the build tools in its own clone. They are in its cache, from the install of this checkout.
    run(cwd, "npm", "install", "--prefer-offline", "--no-audit", `git+${pathToFileURL(copy)}`);
  },
};

for (const [origin, install] of Object.entries(INSTALLS)) {
  test(`the package installs from ${origin} with nothing else, and there serves, runs and records`, async ({
    page,
  }) => {
    test.setTimeout(600_000);
    const cwd = mkdtempSync(join(tmpdir(), "streamscope-"));
    try {
      writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
      writeFileSync(join(cwd, "use.ts"), USE);
      writeFileSync(join(cwd, "use-plugin.ts"), USE_PLUGIN);
      writeFileSync(join(cwd, "hello.js"), 'console.log(await new Response("hello").text());');
      install(cwd, join(cwd, "copy"));
      expect(readdirSync(join(cwd, "node_modules")).filter((name) => !name.startsWith("."))).toEqual(["streamscope"]);

      const command = join(cwd, "node_modules/.bin/streamscope");
      for (const mode of [[], ["--live"]]) {
        expect(await node([command, "run", "hello.js", ...mode], { cwd })).toEqual({
          status: 0,
          stdout: "hello\n",
          stderr: "",
        });
      }
      // A project that uses the plugin has Vite, whose types the plugin's refer to.
      symlinkSync(resolve("node_modules/vite"), join(cwd, "node_modules/vite"), "junction");
      const tsc = [resolve("node_modules/typescript/bin/tsc"), "use.ts", "use-plugin.ts", "--module", "nodenext"];
      expect(await node([...tsc, "--strict", "--skipLibCheck"], { cwd })).toMatchObject({ status: 0, stdout: "" });
      const env = { STREAMSCOPE_OPTIONS: "--trace run.trace.json" };
      expect(await node(["use-plugin.js"], { cwd, env })).toMatchObject({ status: 0, stdout: "streamscope\n" });
      expect(existsSync(join(cwd, "run.trace.json"))).toBe(true);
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
}
