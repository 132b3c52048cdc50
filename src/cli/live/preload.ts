// Node loads this before the program, in the program's own process.
import "../../record/own-code";

import { writeSync } from "node:fs";
import { dirname } from "node:path";
import { inspect } from "node:util";
import { isMainThread } from "node:worker_threads";
import { describeFailure } from "../../engine/recording/describe-value";
import { isRecordingLive, startLiveRecording, type LiveRecording } from "../../record/live/start";
import { loadSource, ownerOf } from "../../record/sources";
import { recutter } from "../../runtime/scenarios/recut-source";
import { describeError } from "../../trace/details";
import { parseScenario } from "../../trace/scenario";
import { recordConsole } from "./console";
import { rewriteModules } from "./modules";
import { followServedRequests } from "./served-requests";
import { SETTINGS_VARIABLE, type LiveSettings } from "./settings";
import { SpoolWriter } from "./spool";

const given = process.env[SETTINGS_VARIABLE];
if (given && isMainThread && !isRecordingLive()) start(JSON.parse(given));

function start(settings: LiveSettings): void {
  const { spool, folder, previews, command } = settings;
  const writer = new SpoolWriter(spool);
  const recording = startLiveRecording({
    rules: command?.rules,
    previews,
    recut: command?.scenario ? recutter(parseScenario(command.scenario)) : undefined,
    // The loader's hooks are in the stack of an import that fails, and need not be under node_modules.
    ownerOf: (file) => (dirname(file) === __dirname ? "platform" : ownerOf(file)),
    loadSource: (file) => ({ ...loadSource(file, folder), ...(file === command?.entry && { name: command.name }) }),
    deliver: (batch) => writer.write(batch),
  });
  if (command) {
    // The command's program has its workers and subprocesses to itself.
    delete process.env[SETTINGS_VARIABLE];
    process.execArgv = process.execArgv.slice(process.execArgv.indexOf(__filename) + 1);
    recording.observer.sourceOf(command.entry);
  }
  recording.sender.send();
  rewriteModules(recording.modules, { entry: command?.entry, runsTypeScript: command?.runsTypeScript ?? false });
  followServedRequests(recording);
  reportEnd(recording, recordConsole(recording, { previews, swallow: command?.json ?? false }));
}

function reportEnd({ observer, recorder, hooks, modules, sender }: LiveRecording, finishConsole: () => void): void {
  let isIdle = false;
  process.on("beforeExit", () => {
    isIdle = true;
    // This runs only if another listener gives the process more to do.
    setImmediate(() => (isIdle = false)).unref();
  });
  process.on("exit", (exitCode) => {
    finishConsole();
    sender.send({ exitCode, ...(isIdle && { idle: { topLevelWait: observer.siteOfPlace(hooks.topLevelWait) } }) });
  });
  process.on("uncaughtExceptionMonitor", (error: unknown) => {
    hooks.refusals.see(error);
    if (process.listenerCount("uncaughtException") > 0 || process.hasUncaughtExceptionCaptureCallback()) return;
    const unparsed = error instanceof SyntaxError ? modules.unparsed() : undefined;
    const site = observer.addPlace(unparsed) || observer.siteOfError(error) || observer.siteOfPlace(hooks.topLevelWait);
    recorder.uncaught(error, site);
    sender.send({
      end: { kind: "error", message: `Uncaught ${describeError(describeFailure(error, observer))}`, site },
    });
    if (unparsed) return;
    // Node would quote the line that threw as it ran, with the instrumentation in it.
    writeSync(2, `${withoutOwnFrames(inspect(error))}\n`);
    process.exit(1);
  });
}

function withoutOwnFrames(text: string): string {
  return text
    .split("\n")
    .filter((line) => !line.includes(__filename) || line.endsWith("{"))
    .join("\n");
}
