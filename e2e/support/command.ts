import { spawn } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";

export const COMMAND = resolve("dist/cli/streamscope.js");

/** Starts Node, and gathers what it prints. */
export function start(args, { input = undefined, env = {}, cwd = undefined } = {}) {
  // Playwright asks for colour, which would reach the programs under test.
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, FORCE_COLOR: undefined, ...env } });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].setEncoding("utf8").on("data", (text) => (output[name] += text));
  child.stdin.on("error", () => {}).end(input);
  const ended = once(child, "close").then(([status]) => ({ ...output, status }));
  const printed = (pattern) =>
    new Promise((found, fail) => {
      const look = () => {
        const match = pattern.exec(output.stdout + output.stderr);
        if (match) found(match);
      };
      child.stdout.on("data", look);
      child.stderr.on("data", look);
      ended.then(() => fail(new Error(`It ended without printing ${pattern}:\n${output.stdout}${output.stderr}`)));
      look();
    });
  return { child, ended, printed };
}

export const node = (args, options?) => start(args, options).ended;
export const streamscope = (args, options?) => node([COMMAND, ...args], options);
export const runCommand = (source, ...flags) => streamscope(["run", "-", ...flags], { input: source });

/** Runs the steps while the command serves on a free port. They get the address that it printed. */
export async function serving(args, steps, command = COMMAND) {
  const { child, ended, printed } = start([command, ...args, "--port", "0", "--no-open"]);
  try {
    const [url] = await printed(/http:\/\/\S+(?= )/);
    await steps(url);
  } finally {
    child.kill();
    await ended;
  }
}
