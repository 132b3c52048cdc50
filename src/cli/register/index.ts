// streamscope/register. The first process to load it starts a companion, and its subprocesses report to the same one.
import { spawn } from "node:child_process";
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import type { Socket } from "node:net";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { isMainThread } from "node:worker_threads";
import { HOOKS } from "../../trace/places";
import { SETTINGS_VARIABLE, type LiveSettings } from "../live/settings";
import { makeSpool } from "../live/spool";
import { COMPANION_FILE, PRELOAD_FILE } from "../paths";
import { noticeLines } from "../terminal";
import type { CompanionSettings } from "./companion";
import { OPTIONS_VARIABLE, readRegisterOptions, type RegisterOptions } from "./options";

/** A script that is over within this many milliseconds has no use for a viewer. */
const VIEWER_DELAY = 1000;
/** The longest that an exit waits for the last findings. */
const LONGEST_WAIT = 30_000;

if (isMainThread && !(HOOKS in globalThis) && !isTheCommand()) {
  const awaitVerdict = process.env[SETTINGS_VARIABLE] ? undefined : startCompanion(readOptions());
  createRequire(import.meta.url)(fileURLToPath(PRELOAD_FILE));
  // This comes after the preload's own listener, which sends the last batch.
  if (awaitVerdict) process.on("exit", awaitVerdict);
}

function isTheCommand(): boolean {
  const [, main = ""] = process.argv;
  return existsSync(main) && dirname(realpathSync(main)) === dirname(fileURLToPath(PRELOAD_FILE));
}

function readOptions(): RegisterOptions {
  try {
    return readRegisterOptions(process.env[OPTIONS_VARIABLE]);
  } catch (error) {
    process.stderr.write(noticeLines([(error as Error).message]));
    return process.exit(2);
  }
}

/** Returns what to do as this process exits. */
function startCompanion(options: RegisterOptions): (code: number) => void {
  const spool = makeSpool();
  const [, main = "node", ...args] = process.argv;
  const isAskedFor = options.open || options.port !== undefined;
  const settings: CompanionSettings = {
    ...options,
    spool,
    program: [basename(main), ...args].join(" "),
    root: process.pid,
    verdictFile: join(spool, "verdict"),
    viewerDelay: isAskedFor ? 0 : process.env.NODE_TEST_CONTEXT ? undefined : VIEWER_DELAY,
  };
  // It is detached so that Ctrl-C passes it by, and it can still tell of a program that was stopped.
  const companion = spawn(process.execPath, [fileURLToPath(COMPANION_FILE), JSON.stringify(settings)], {
    stdio: ["pipe", "ignore", "inherit"],
    env: { ...process.env, NODE_OPTIONS: "" },
    detached: true,
    windowsHide: true,
  });
  companion.on("error", () => {}).unref();
  (companion.stdin as Socket).unref();
  const shared: LiveSettings = { spool, folder: process.cwd(), previews: options.previews };
  process.env[SETTINGS_VARIABLE] = JSON.stringify(shared);

  return (code) => {
    const pause = new Int32Array(new SharedArrayBuffer(4));
    for (let waited = 0; !existsSync(settings.verdictFile); waited += 5) {
      if (waited > LONGEST_WAIT || companion.exitCode !== null || companion.signalCode) return;
      Atomics.wait(pause, 0, 0, 5);
    }
    if (code === 0 && readFileSync(settings.verdictFile, "utf8") === "1") process.exitCode = 1;
  };
}
