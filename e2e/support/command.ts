import { test } from "@playwright/test";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";

export const COMMAND = resolve("dist/cli/streamscope.js");

/** Starts the Node that the test's project names, and gathers what it prints. */
export function start(args, { input = undefined, env = {}, cwd = undefined } = {}) {
  const { node = process.execPath } = test.info().project.metadata;
  // Playwright asks for colour, which would reach the programs under test.
  const child = spawn(node, args, { cwd, env: { ...process.env, FORCE_COLOR: undefined, BROWSER: "none", ...env } });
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

/** Runs the steps while a program runs that would not end by itself. */
export async function whileRunning(args, options, steps) {
  const running = start(args, options);
  try {
    await steps(running);
  } finally {
    // The first Ctrl-C ends a live program, and another one ends its viewer.
    const interrupts = setInterval(() => running.child.kill("SIGINT"), 100);
    await running.ended;
    clearInterval(interrupts);
  }
}

export const node = (args, options?) => start(args, options).ended;
export const streamscope = (args, options?) => node([COMMAND, ...args], options);
export const runCommand = (source, ...flags) => streamscope(["run", "-", ...flags], { input: source });

/** Runs the steps while the command serves on a free port. They get the address that it printed. */
export function serving(args, steps, command = COMMAND) {
  return whileRunning([command, ...args, "--port", "0", "--no-open"], {}, async (running) =>
    steps(await addressOf(running)),
  );
}

/** Waits until the command, or a program that it follows, has said where the app is. */
export async function addressOf({ printed }) {
  return (await printed(/Streamscope is at (\S+)/))[1];
}
