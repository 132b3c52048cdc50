import { spawn, type ChildProcess } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { closeSync, openSync, realpathSync, unlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { isatty } from "node:tty";
import { fileURLToPath } from "node:url";
import type { RunCommand } from "../arguments";
import { checkReadable } from "../files";
import { PRELOAD_FILE } from "../paths";
import type { FinishedRun } from "../report";
import { readReports, SETTINGS_VARIABLE, type LiveSettings } from "./channel";
import { gatherRun } from "./gather-run";
import { isTypeScript } from "./typescript-files";

/** Signals within this many milliseconds count as one. */
const ECHO_TIME = 200;

/** Runs the program as the main module of a process of its own, so that it has the argv, stdin and exit that it would. */
export async function runLive({ file, args, json, previews, rules }: RunCommand): Promise<FinishedRun> {
  await checkReadable(file);
  const settings: LiveSettings = { entry: realpathSync(file), json, previews, rules };
  const options = ["--require", fileURLToPath(PRELOAD_FILE)];
  // Any --import sends the main module through the hooks, which decide what kind of module a .ts file is.
  if (isTypeScript(file)) options.push("--import", "data:text/javascript,");

  const reports = openNamelessFile();
  try {
    const child = spawn(process.execPath, [...options, resolve(file), ...args], {
      // Under --json, not even a subprocess of the program's may write to stdout.
      stdio: ["inherit", json ? process.stderr.fd : "inherit", "inherit", reports],
      env: { ...process.env, [SETTINGS_VARIABLE]: JSON.stringify(settings) },
    });
    const stopRelaying = relaySignals(child);
    const [code, signal] = await once(child, "exit").finally(stopRelaying);
    return gatherRun(readReports(reports), { name: file, rules, code, signal });
  } finally {
    closeSync(reports);
  }
}

/** It is gone once it is closed, even if this process is killed. */
function openNamelessFile(): number {
  const path = join(tmpdir(), `streamscope-${randomUUID()}`);
  const descriptor = openSync(path, "wx+", 0o600);
  unlinkSync(path);
  return descriptor;
}

/** The first signal is the program's to handle, and a second one kills it. This process stays, to keep the trace. */
function relaySignals(child: ChildProcess): () => void {
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
  // A terminal sends Ctrl-C to both processes.
  const hasTerminal = [0, 1, 2].some(isatty);
  let firstAt: number | undefined;
  const relay = (signal: NodeJS.Signals): void => {
    if (firstAt === undefined && !(signal === "SIGINT" && hasTerminal)) child.kill(signal);
    firstAt ??= performance.now();
    // npm passes on a Ctrl-C that has arrived already.
    if (performance.now() - firstAt > ECHO_TIME) child.kill("SIGKILL");
  };
  for (const signal of signals) process.on(signal, relay);
  return () => signals.forEach((signal) => process.off(signal, relay));
}
