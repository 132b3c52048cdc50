import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Row } from "./page";
import { bulk, pipeline } from "./programs";

/** The most memory, in MB, that the command held while it ran a program. */
function peakMemory(source: string): number {
  const folder = mkdtempSync(join(tmpdir(), "streamscope-bench-"));
  const [program, probe, result] = ["program.js", "probe.cjs", "peak"].map((name) => join(folder, name));
  try {
    writeFileSync(program, source);
    const write = `require("fs").writeFileSync(${JSON.stringify(result)}, String(process.resourceUsage().maxRSS))`;
    writeFileSync(probe, `process.on("exit", () => ${write});`);
    const command = JSON.stringify(["--require", probe, "dist/cli/streamscope.js", "run", program]);
    // A process's peak starts at its parent's size, so the command gets a parent that is smaller than this one.
    execFileSync(process.execPath, ["-e", `child_process.execFileSync(process.execPath, ${command})`]);
    return Number(readFileSync(result, "utf8")) / 1000;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export default async function memory(): Promise<Row[]> {
  const idle = peakMemory("");
  const [few, many, gigabyte] = [pipeline(10_000), pipeline(100_000), bulk(1000)].map(
    (source) => peakMemory(source) - idle,
  );
  return [
    {
      name: "peak memory for 100,000 chunks",
      measured: many,
      baseline: few,
      unit: "MB",
      target: "at most 12 times that for 10,000",
      holds: many <= 12 * few,
    },
    {
      name: "peak memory for 1 GB through a pipe",
      measured: gigabyte,
      baseline: 1000,
      unit: "MB",
      target: "not kept: under a fifth of it",
      holds: gigabyte < 200,
    },
  ];
}
