import { spawn } from "node:child_process";
import { once } from "node:events";
import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { isUnsettled } from "../../record/pipelines/endings";
import { Monitor } from "../../record/pipelines/monitor";
import { NOTHING_IN_NODE } from "../../record/pipelines/notices";
import type { LiveFinding } from "../../trace/live-feed";
import type { RunCommand } from "../arguments";
import { checkReadable } from "../files";
import { PRELOAD_FILE } from "../paths";
import type { FinishedRun } from "../report";
import { findingLine, noticeLines, write } from "../terminal";
import { Follower } from "./follower";
import { SETTINGS_VARIABLE, type LiveSettings } from "./settings";
import { relaySignals } from "./signals";
import { makeSpool } from "./spool";
import { isTypeScript } from "./typescript-files";

/** A flag that may bring a compiler for TypeScript. */
const LOADER_FLAG =
  /(^|\s)(--import|--require|-r|--(experimental-)?loader)[\s=]+\S*(tsx|ts-node|swc|esbuild|jiti|babel)/;

/** Runs the program as the main module of a process of its own, so that it has the argv, stdin and exit that it would. */
export async function runLive(command: RunCommand): Promise<FinishedRun> {
  const { file, json, rules, scenario } = command;
  await checkReadable(file);
  const onFinding = json ? undefined : (finding: LiveFinding) => void write(process.stderr, findingLine(finding));
  const monitor = new Monitor({ program: file, ifNothingRecorded: NOTHING_IN_NODE, rules, scenario, onFinding });
  if (command.open) await (await import("./viewer")).openViewer(monitor, { open: true });
  await leaveInspectorToProgram();

  const spool = makeSpool();
  const follower = new Follower(spool, monitor);
  const lines: string[] = [];
  follower.onBatch = ({ printed = [] }) => printed.forEach((line) => lines.push(line));
  try {
    const [code, signal] = await runProgram(command, spool);
    follower.catchUp();
    const [first] = follower.processes.values();
    const recording = first?.recording ?? monitor.newRecording();
    recording.sources[0] ??= { name: file, text: "" };
    const conclusion = (monitor.conclusion = monitor.conclude(recording, { code, signal }));
    const { findings } = conclusion;
    const trace = json || command.profile || command.trace !== undefined ? conclusion.trace() : conclusion.judged;
    const exitCode = isUnsettled(recording.farewell, { code, signal }) ? undefined : (code ?? undefined);
    return { trace, lines, toldFindings: findings, preface: noticeLines(monitor.notices), exitCode };
  } finally {
    follower.stop();
    follower.removeSpool();
  }
}

async function runProgram(command: RunCommand, spool: string): Promise<[number | null, NodeJS.Signals | null]> {
  const { file, args, json, previews, rules, scenario } = command;
  const nodeFlags = [...process.execArgv, ...command.nodeFlags];
  const runsTypeScript = !LOADER_FLAG.test(`${nodeFlags.join(" ")} ${process.env.NODE_OPTIONS ?? ""}`);
  const settings: LiveSettings = {
    ...{ spool, folder: process.cwd(), previews },
    command: { entry: realpathSync(file), name: file, json, rules, scenario, runsTypeScript },
  };
  // Any --import sends the main module through the hooks, which decide what kind of module a .ts file is.
  const ownFlags = [
    ...(isTypeScript(file) ? ["--import", "data:text/javascript,"] : []),
    "--require",
    fileURLToPath(PRELOAD_FILE),
  ];
  const child = spawn(process.execPath, [...ownFlags, ...nodeFlags, resolve(file), ...args], {
    // Under --json, not even a subprocess of the program's may write to stdout.
    stdio: ["inherit", json ? process.stderr.fd : "inherit", "inherit"],
    env: { ...process.env, [SETTINGS_VARIABLE]: JSON.stringify(settings) },
  });
  const [code, signal] = await once(child, "exit").finally(relaySignals(child));
  return [code, signal];
}

/** With --inspect in NODE_OPTIONS, this process has taken the port that the program is about to ask for. */
async function leaveInspectorToProgram(): Promise<void> {
  if (!process.features.inspector) return;
  const inspector = await import("node:inspector");
  if (inspector.url()) inspector.close();
}
