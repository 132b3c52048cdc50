import { execFileSync, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { median, type Row } from "./page";

const SERVER = "e2e/bench/sse-server.mjs";
const ROUNDS = 7;
const REQUESTS = { timed: 2000, few: 10_000, many: 100_000 };

const plain = (...counts: number[]) => [SERVER, ...counts.map(String)];
const live = (...counts: number[]) => ["dist/cli/streamscope.js", "run", "--live", SERVER, "--", ...counts.map(String)];

/** At each of the server's reports: its time, its memory, and the memory of the process that was started, in MB. */
async function reports(args: string[]) {
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "ignore"] });
  const lines = [];
  for await (const line of createInterface(child.stdout)) {
    const { time, memory } = JSON.parse(line);
    const isLive = args.includes("--live");
    const kilobytes = isLive ? Number(execFileSync("ps", ["-o", "rss=", "-p", String(child.pid)])) : 0;
    lines.push({ time, server: memory / 1e6, command: kilobytes / 1000 });
  }
  return lines;
}

export default async function liveServer(): Promise<Row[]> {
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    rounds.push([...(await reports(plain(REQUESTS.timed))), ...(await reports(live(REQUESTS.timed)))]);
  }
  const [baseline, measured] = [0, 1].map((kind) => median(rounds.map((round) => round[kind].time)));
  // One more request keeps the command alive while it is measured.
  const [few, many] = await reports(live(REQUESTS.few, REQUESTS.many, REQUESTS.many + 1));
  return [
    {
      name: "2,000 requests to a Hono server under --live",
      ...{ measured, baseline, unit: "ms" },
      target: "at most twice plain Node's time",
      holds: measured <= 2 * baseline,
    },
    ...(["server", "command"] as const).map((whose) => ({
      name: `the ${whose}'s memory after 100,000 requests`,
      ...{ measured: many[whose], baseline: few[whose], unit: "MB" },
      target: "at most 1.25 times that after 10,000",
      holds: many[whose] <= 1.25 * few[whose],
    })),
  ];
}
