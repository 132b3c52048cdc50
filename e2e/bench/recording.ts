import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { bundle } from "../support/bundle";
import { median, type BenchContext, type Row } from "./page";
import { pipeline, pipelineOutput } from "./programs";

const CHUNKS = 20_000;
const FEW_CHUNKS = 10_000;
const ROUNDS = 9;
const PAUSE = 600;

export default async function recording({ browser, baseUrl }: BenchContext): Promise<Row[]> {
  const polyfill = readFileSync(createRequire(import.meta.url).resolve("web-streams-polyfill/polyfill"), "utf8");
  const page = await browser.newPage();
  // A page of the app's own that runs nothing.
  await page.route(baseUrl, (route) => route.fulfill({ contentType: "text/html", body: "<!doctype html>" }));
  await page.goto(baseUrl);
  await page.evaluate(`${await bundle("e2e/bench/realm.ts", "realm")}; globalThis.realm = realm;`);

  async function run(how: "recorded" | "unrecorded", chunks: number, setUp = "") {
    const call = ([how, ...args]) => globalThis.realm[how](...args);
    // What the last run left to do, such as starting the next worker or freeing memory, must not fall on this one.
    await page.waitForTimeout(PAUSE);
    const result = await page.evaluate(call, [how, pipeline(chunks), setUp]);
    if (result.output !== pipelineOutput(chunks)) throw new Error(`The ${how} run printed ${result.output}.`);
    return result;
  }

  // The kinds of run take turns, so that a busy moment of the machine's falls on all alike.
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    rounds.push({
      native: await run("unrecorded", CHUNKS),
      polyfill: await run("unrecorded", CHUNKS, polyfill),
      engine: await run("recorded", CHUNKS),
      few: await run("recorded", FEW_CHUNKS),
      many: await run("recorded", 10 * FEW_CHUNKS),
    });
  }
  await page.close();

  const time = (kind: string, of = "time") => median(rounds.map((round) => round[kind][of]));
  const [{ engine, few, many }] = rounds;
  const row = (name: string, measured: number, baseline: number, unit: string, most: number, target: string): Row => {
    return { name, measured, baseline, unit, target, holds: measured <= most * baseline };
  };
  return [
    row(
      "20,000 chunks, recorded and analysed",
      time("engine"),
      time("native"),
      "ms",
      0.6,
      "at most 0.6 of Chromium's own streams",
    ),
    row(
      "the same with Flow and the profile",
      time("engine", "withStages"),
      time("native"),
      "ms",
      1,
      "at most Chromium's own streams",
    ),
    row(
      "the same on web-streams-polyfill, unrecorded",
      time("polyfill"),
      time("native"),
      "ms",
      Infinity,
      "for comparison",
    ),
    row("time for 100,000 chunks", time("many"), time("few"), "ms", 12, "at most 12 times that for 10,000"),
    row("trace of 100,000 chunks", many.bytes / 1e6, few.bytes / 1e6, "MB", 12, "at most 12 times that of 10,000"),
    row("bytes for each event", engine.bytes / engine.events, 64, "B", 1, "at most 64"),
  ];
}
