import { readFileSync } from "node:fs";
import { bundle } from "../support/bundle";
import { median, type BenchContext, type Row } from "./page";

const ROUNDS = 9;
const MOST_PLAIN_RUNS = 15;
/** The sandbox starts its next worker while it is idle, as it is between two presses of a button. */
const REST = 300;

export default async function stress({ browser, baseUrl }: BenchContext): Promise<Row[]> {
  const source = readFileSync("e2e/cases/pipelines/chat.js", "utf8");
  const page = await browser.newPage();
  await page.route(baseUrl, (route) => route.fulfill({ contentType: "text/html", body: "<!doctype html>" }));
  await page.goto(baseUrl);
  await page.evaluate(`${await bundle("e2e/bench/stress-realm.ts", "realm")}; globalThis.realm = realm;`);

  async function run(how: "recorded" | "stressed") {
    await page.waitForTimeout(REST);
    return page.evaluate(([how, source]) => globalThis.realm[how](source), [how, source]);
  }

  const rounds = [];
  for (let round = 0; round < ROUNDS; round++)
    rounds.push({ plain: await run("recorded"), whole: await run("stressed") });
  await page.close();

  // A failure would be shrunk, and that is no part of this measurement.
  const { verdicts } = rounds[0].whole;
  if (!verdicts.includes("survives") || verdicts.includes("fails")) throw new Error(`The stress gave: ${verdicts}.`);
  const [baseline, measured] = ["plain", "whole"].map((kind) => median(rounds.map((round) => round[kind].time)));
  const target = `at most ${MOST_PLAIN_RUNS} times a plain run`;
  return [
    {
      name: "a whole stress of chat.js",
      measured,
      baseline,
      unit: "ms",
      target,
      holds: measured <= MOST_PLAIN_RUNS * baseline,
    },
  ];
}
