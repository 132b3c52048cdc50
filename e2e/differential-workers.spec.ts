import { expect, test } from "@playwright/test";
import fc from "fast-check";
import { randomWorker, workerSource } from "./differential/random-workers";
import { simulate } from "./differential/simulate";
import { unexplained } from "./differential/worker-deviations";
import { simulatedProgram, startWorkerHost } from "./differential/worker-worlds";

const SEED = Number(process.env.SEED ?? 20261221);
const WORKERS = Number(process.env.RUNS ?? 50);
const AT_ONCE = 10;
// A unit of the workers' time, in real milliseconds. A busy machine can take longer than the first to pass a message on,
// so a worker that differs is run again more slowly.
const UNITS = [80, 300, 1000];

test("random service workers behave alike in the simulated world and in Chromium", async ({ page }) => {
  test.setTimeout(60_000 + WORKERS * 3000);
  const workers = fc.sample(randomWorker, { seed: SEED, numRuns: WORKERS });
  const simulated = await simulate(workers.map(simulatedProgram));
  const host = await startWorkerHost();
  const waiting = workers.entries();
  let [notes, deviating] = [0, 0];

  async function compare(worker, here) {
    let there, difference;
    for (const unit of UNITS) {
      there = await host.run(page, worker, unit);
      difference = unexplained(worker, here, there);
      if (difference.here.length + difference.there.length === 0) break;
    }
    expect.soft(difference, JSON.stringify(worker.visits) + workerSource(worker)).toEqual({ here: [], there: [] });
    notes += there.length;
    deviating += Number(String(here) !== String(there));
  }

  try {
    await page.goto(host.url);
    const work = async () => {
      for (const [index, worker] of waiting) await compare(worker, simulated[index]);
    };
    await Promise.all(Array.from({ length: AT_ONCE }, work));
  } finally {
    host.close();
  }
  console.log(`${WORKERS} workers, ${notes} notes compared; ${deviating} workers met a listed deviation.`);
  expect(notes).toBeGreaterThan(WORKERS * 8);
  expect(deviating).toBeLessThan(WORKERS * 0.15);
});
