import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";

const COMMAND = fileURLToPath(new URL("../../dist/cli/streamscope.js", import.meta.url));

export interface CommandResult {
  stdout: string;
  stderr: string;
  status: number | null;
}

/** Runs a program by the built `streamscope run`, from standard input. */
export function runCommand(source: string | Uint8Array, ...flags: string[]): Promise<CommandResult> {
  return new Promise((resolve) => {
    const child = execFile(process.execPath, [COMMAND, "run", "-", ...flags], { maxBuffer: 1e8 }, (_, stdout, stderr) =>
      resolve({ stdout, stderr, status: child.exitCode }),
    );
    child.stdin?.end(source);
  });
}
