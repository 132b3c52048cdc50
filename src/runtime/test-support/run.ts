import { consoleLines } from "../../trace/read";
import type { Trace } from "../../trace/types";
import { nodeThread } from "../node-thread";
import type { RunOptions, RunRequest } from "../protocol";
import { runProgram } from "../run";
import { supervise } from "../supervisor";

export interface TestRunOptions extends Omit<RunRequest, "source"> {
  onSurvey?: RunOptions["onSurvey"];
  /** Takes the place of the real clock, by which computing is limited. */
  realTime?: () => number;
}

let lastRun: Promise<unknown> = Promise.resolve();

/** Runs a program on the test's own thread. Runs take turns, since each borrows the globals. */
export function runInTest(source: string, options: TestRunOptions = {}): Promise<Trace> {
  const run = lastRun.then(() => runAlone(source, options));
  lastRun = run.catch(() => {});
  return run;
}

/** What a program prints. */
export async function outputOf(source: string, options?: TestRunOptions): Promise<string[]> {
  const trace = await runInTest(source, options);
  if (trace.end.kind === "error") throw new Error(`Line ${endLine(trace)}: ${trace.end.message}`);
  return consoleLines(trace).map((line) => line.text);
}

export function endLine(trace: Trace): number {
  return trace.sites[trace.end.site ?? 0].line;
}

async function runAlone(source: string, { onSurvey, realTime, ...request }: TestRunOptions): Promise<Trace> {
  // The program's uncaught errors are its own, and must not fail the test.
  const restore = (["uncaughtException", "unhandledRejection"] as const).map((event) => {
    const listeners = process.listeners(event);
    process.removeAllListeners(event);
    return () => listeners.forEach((listener) => process.on(event, listener));
  });
  const globalsBefore = new Set(Object.keys(globalThis));
  const reports: unknown[] = [];
  try {
    let running;
    return await supervise(
      { ...request, source },
      (prepared, { onMessage, onLost }) => {
        // The supervisor needs the real timers, so it hears the reports once the globals are back.
        running = Promise.resolve()
          .then(() =>
            runProgram(prepared, { ...nodeThread((report) => reports.push(report)), ...(realTime && { realTime }) }),
          )
          .then(
            () => reports.forEach(onMessage),
            (error) => onLost({ kind: "error", message: String(error?.stack) }),
          );
        return { kill() {}, runNext() {} };
      },
      { onSurvey },
    ).finally(() => running);
  } finally {
    restore.forEach((undo) => undo());
    for (const name of Object.keys(globalThis)) if (!globalsBefore.has(name)) Reflect.deleteProperty(globalThis, name);
  }
}
