import { node } from "../support/command";

/** Runs programs in the simulated world. Each must print one line, of JSON, which is what this gives for it. */
export async function simulate(sources: string[]) {
  const input = JSON.stringify(sources);
  const { stdout, stderr, status } = await node(["--import", "tsx", "e2e/differential/print-outputs.ts"], { input });
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout).map(({ lines, end }, index) => {
    if (lines.length !== 1) throw new Error(`${JSON.stringify({ lines, end })} came of:\n${sources[index]}`);
    return JSON.parse(lines[0]);
  });
}
