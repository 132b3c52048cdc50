// Node loads this before the program, in the program's own process.
import "../../record/own-code";

import { writeSync } from "node:fs";
import { inspect } from "node:util";
import { isMainThread } from "node:worker_threads";
import { Recorder } from "../../engine/recording/recorder";
import { BoundedLog } from "../../record/bounded-log";
import { installOnPlatform } from "../../record/platform";
import { HOOKS, placeInText } from "../../trace/places";
import { describeError, detailAt } from "../../trace/details";
import { SETTINGS_VARIABLE, type LiveSettings } from "./channel";
import { consoleRecorder, watchConsole } from "./console";
import { Modules } from "./modules";
import { functionText, LiveObserver } from "./observer";
import { LiveHooks } from "./live-hooks";
import { Reporter } from "./reporter";

const given = process.env[SETTINGS_VARIABLE];
// The program's workers and subprocesses are not recorded.
delete process.env[SETTINGS_VARIABLE];
if (given && isMainThread) start(JSON.parse(given));

function start({ entry, json, previews, rules }: LiveSettings): void {
  process.execArgv = [];
  const log = new BoundedLog(rules);
  const modules = new Modules(entry);
  const observer = new LiveObserver(log, modules);
  const recorder = new Recorder(log, observer, { previews });
  const reporter = new Reporter(log, observer.files);
  const probe = new LiveHooks(observer, recorder);
  observer.sourceOf(entry);
  observer.onEvent = (time) => reporter.expect(time);
  reporter.send();

  Object.defineProperty(globalThis, HOOKS, { value: probe });
  hideInstrumentation(modules);
  installOnPlatform(recorder);
  const logLine = consoleRecorder(recorder);
  const finishLine = watchConsole((text, level) => {
    // What goes straight to stdout is often a stream's content.
    if (level || previews) logLine(text, level);
    reporter.printed(json ? text : undefined);
  }, json);

  let isIdle = false;
  process.on("beforeExit", () => {
    isIdle = true;
    // This runs only if another listener gives the process more to do.
    setImmediate(() => (isIdle = false)).unref();
  });
  process.on("exit", () => {
    reporter.exiting = true;
    finishLine();
    reporter.send(isIdle ? { idle: { topLevelWait: observer.siteOfPlace(probe.topLevelWait) } } : {});
  });
  process.on("uncaughtExceptionMonitor", (error: unknown) => {
    if (process.listenerCount("uncaughtException") > 0 || process.hasUncaughtExceptionCaptureCallback()) return;
    const unparsed = error instanceof SyntaxError ? modules.unparsed() : undefined;
    const site = observer.addPlace(unparsed) || observer.siteOfError(error) || observer.siteOfPlace(probe.topLevelWait);
    recorder.uncaught(error, site);
    const detail = detailAt(log, recorder.errorId(error), "error");
    reporter.send({ end: { kind: "error", message: `Uncaught ${detail ? describeError(detail) : "error"}`, site } });
    if (unparsed) return;
    // Node would quote the line that threw as it ran, with the instrumentation in it.
    writeSync(2, `${withoutOwnFrames(inspect(error))}\n`);
    process.exit(1);
  });
}

/** A function's text may be sent to a worker or a browser, where there is no probe. */
function hideInstrumentation(modules: Modules): void {
  Function.prototype.toString = function toString(this: unknown): string {
    const text = functionText.call(this);
    return modules.originalText(placeInText(text)) ?? text;
  };
}

function withoutOwnFrames(text: string): string {
  return text
    .split("\n")
    .filter((line) => !line.includes(__filename) || line.endsWith("{"))
    .join("\n");
}
