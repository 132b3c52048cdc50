import { expect, test } from "@playwright/test";
import fc from "fast-check";
import { randomTransfer } from "./differential/random-transfers";
import { simulate } from "./differential/simulate";
import { compareInBrowser, isExplained, simulatedProgram } from "./differential/transfer-worlds";

const SEED = Number(process.env.SEED ?? 20261221);
const PROGRAMS = Number(process.env.RUNS ?? 120);
// Milliseconds that the browser gets to agree. The long wait is only for a difference that nothing explains.
const SHORT_WAIT = 50;
const LONG_WAIT = 3000;

test("transferred streams behave alike in the simulated world and in Chromium", async ({ page }) => {
  test.setTimeout(30_000 + PROGRAMS * 500);
  const transfers = fc.sample(randomTransfer, { seed: SEED, numRuns: PROGRAMS });
  const simulated = await simulate(transfers.map(simulatedProgram));
  let [steps, deviating] = [0, 0];
  for (const [index, transfer] of transfers.entries()) {
    const compare = (wait) => compareInBrowser(page, transfer, simulated[index], wait);
    let difference = await compare(SHORT_WAIT);
    if (difference && !isExplained(difference, transfer)) difference = await compare(LONG_WAIT);
    if (difference && !isExplained(difference, transfer)) expect(difference, JSON.stringify(transfer)).toBeUndefined();
    steps += difference?.step ?? simulated[index].length;
    deviating += Number(difference !== undefined);
  }
  console.log(`${PROGRAMS} transfers, ${steps} steps compared; ${deviating} met the known deviation.`);
  expect(steps).toBeGreaterThan(PROGRAMS * 12);
  expect(deviating).toBeLessThan(PROGRAMS * 0.04);
});
