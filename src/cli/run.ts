import { once } from "../engine/webidl/promises";
import { serializeTrace } from "../trace/file";
import { consoleLines } from "../trace/read";
import type { RunCommand } from "./arguments";
import { completionNotes, completionOf, describeAddedLines } from "./complete";
import { checkWritable, readProgram, writeText } from "./files";
import { runLive } from "./live/run-live";
import { reportRun, type FinishedRun } from "./report";
import { noticeLines, write } from "./terminal";
import { runInThread } from "./thread";

/** Returns the exit status. */
export async function run(command: RunCommand): Promise<number> {
  if (command.trace !== undefined) await checkWritable(command.trace, command.file);
  const finished = await (command.live ? runLive(command) : runSimulated(command));

  const { stdout, stderr, status } = reportRun(finished, command);
  await write(process.stdout, stdout);
  await write(process.stderr, stderr);
  const traceText = once(() => serializeTrace(finished.trace, { previews: command.previews }));
  if (command.trace !== undefined) await writeText(command.trace, traceText());
  if (command.open) {
    const { showTrace, untilInterrupted } = await import("./serve");
    // The live viewer is open already.
    if (command.live) await write(process.stderr, "The program has ended. Ctrl-C stops the viewer.\n");
    else await showTrace(Buffer.from(traceText()), { open: true, output: process.stderr });
    await untilInterrupted();
  }
  return status;
}

async function runSimulated(command: RunCommand): Promise<FinishedRun> {
  const { file, rules, previews, scenario, complete, stress } = command;
  const source = await readProgram(file);
  const name = file === "-" ? "stdin" : file;
  const completion = complete ? await completionOf(source) : undefined;
  const request = { source, name, added: completion?.added, rules, previews, scenario };
  const interrupt = new AbortController();
  const onInterrupt = (): void => interrupt.abort();
  process.once("SIGINT", onInterrupt);
  const trace = await runInThread(request, { signal: interrupt.signal });
  const stressed =
    stress || scenario ? await (await import("./stress")).stressReport(request, interrupt.signal) : undefined;
  process.off("SIGINT", onInterrupt);
  const notes = await completionNotes(trace, completion);
  return {
    trace,
    lines: consoleLines(trace).map((line) => line.text),
    preface: describeAddedLines(trace, completion),
    moreFindings: [...notes.map((note) => ({ ...note, file: name })), ...(stressed?.findings ?? [])],
    // A log is left with findings alone.
    closing: stress && stressed && process.stderr.isTTY ? noticeLines([stressed.summary]) : "",
    exitCode: interrupt.signal.aborted ? 1 : undefined,
  };
}
