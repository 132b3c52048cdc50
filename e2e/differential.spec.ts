import { expect, test } from "@playwright/test";
import fc from "fast-check";
import { randomProgram } from "../src/engine/test-support/random-programs";
import { explain } from "./differential/deviations";
import { bundle } from "./support/bundle";

const SEED = Number(process.env.SEED ?? 20261221);
const PROGRAMS = Number(process.env.RUNS ?? 1000);
// Milliseconds that the browser gets to agree. The long wait is only for a difference that nothing explains.
const SHORT_WAIT = 20;
const LONG_WAIT = 3000;

test("random programs behave alike on the engine and on Chromium's own classes", async ({ page }) => {
  test.setTimeout(PROGRAMS * 300);
  // Any page of the app's origin that runs nothing will do: Cache needs a secure context.
  await page.goto("icon.svg");
  await page.evaluate(`${await bundle("e2e/differential/realm.ts", "realm")}; globalThis.realm = realm;`);
  const compare = (program, wait) => page.evaluate((args) => globalThis.realm.compare(...args), [program, wait]);

  let steps = 0;
  let deviating = 0;
  for (const program of fc.sample(randomProgram, { seed: SEED, numRuns: PROGRAMS })) {
    let result = await compare(program, SHORT_WAIT);
    if (result.difference && !explain(result.difference)) result = await compare(program, LONG_WAIT);
    const { difference, compared } = result;
    if (difference && !explain(difference)) expect(difference, "a difference that is not listed").toBeUndefined();
    steps += compared;
    deviating += Number(difference !== undefined);
  }
  console.log(`${PROGRAMS} programs, ${steps} steps compared; ${deviating} programs met a listed deviation.`);
  expect(steps).toBeGreaterThan(PROGRAMS * 5);
  expect(deviating).toBeLessThan(PROGRAMS * 0.045);
});
