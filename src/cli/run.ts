import type { RunCommand } from "./arguments";
import { readProgram } from "./input";
import { reportRun } from "./report";
import { write } from "./terminal";
import { runInThread } from "./thread";

/** Returns the exit status. */
export async function run({ file, json, rules }: RunCommand): Promise<number> {
  const source = await readProgram(file);
  const interrupt = new AbortController();
  const onInterrupt = (): void => interrupt.abort();
  process.once("SIGINT", onInterrupt);
  const trace = await runInThread({ source, name: file === "-" ? "stdin" : file, rules }, { signal: interrupt.signal });
  process.off("SIGINT", onInterrupt);

  const { stdout, stderr, status } = reportRun(trace, json);
  await write(process.stdout, stdout);
  await write(process.stderr, stderr);
  return status;
}
