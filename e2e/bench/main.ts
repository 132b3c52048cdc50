import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpus } from "node:os";
import { chromium } from "@playwright/test";
import { findChromium } from "../support/chromium.js";
import embedSize from "./embed-size";
import firstPaint from "./first-paint";
import frames from "./frames";
import live from "./live";
import longTasks from "./long-tasks";
import memory from "./memory";
import type { Row } from "./page";
import recording from "./recording";
import seek from "./seek";
import stress from "./stress";

const PARTS = {
  recording,
  memory,
  seek,
  stress,
  live,
  frames,
  "long-tasks": longTasks,
  "first-paint": firstPaint,
  "embed-size": embedSize,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = chosen.find((name) => !(name in PARTS));
if (unknown) {
  console.error(`There is no measurement "${unknown}". There are: ${Object.keys(PARTS).join(", ")}.`);
  process.exit(2);
}

function print({ name, measured, baseline, unit, target, holds }: Row): void {
  const amount = (value: number) => `${Number(value.toPrecision(3))} ${unit}`;
  const ratio = (measured / baseline).toFixed(2);
  console.log(
    `| ${name} | ${amount(measured)} | ${amount(baseline)} | ${ratio} | ${target}${holds ? "" : ": MISSED"} |`,
  );
  if (!holds) process.exitCode = 1;
}

const server = spawn(process.execPath, ["dist/cli/streamscope.js", "--port", "0", "--no-open"]);
const browser = await chromium.launch({ executablePath: findChromium() });
try {
  const [greeting] = await Promise.race([once(server.stdout, "data"), once(server.stderr, "data")]);
  const baseUrl = /http:\/\/\S+\//.exec(String(greeting))?.[0];
  if (!baseUrl) throw new Error(`The app was not served: ${greeting}`);
  console.log(`Chromium ${browser.version()}, Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}\n`);
  console.log("| what | measured | baseline | ratio | target |\n| --- | --- | --- | --- | --- |");
  for (const name of chosen) (await PARTS[name]({ browser, baseUrl })).forEach(print);
} finally {
  await browser.close();
  server.kill();
}
