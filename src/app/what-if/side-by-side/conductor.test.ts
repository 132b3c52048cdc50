import { afterEach, beforeAll, expect, it, vi } from "vitest";
import { analyse, type Analysis } from "../../../analysis/analyse";
import { runInTest } from "../../../runtime/test-support/run";
import { createAppStore, type AppStore } from "../../store";
import { Conductor } from "./conductor";
import { comparePeaks } from "./held-words";
import { mergeByTime, type Both } from "./moments";

const FILM = `const cache = await caches.open("films");
const res = await fetch("/film.mp4");
await Promise.all([cache.put("/film.mp4", res.clone()), res.body.pipeTo(new WritableStream())]);`;

let runs: Both<Analysis>;
beforeAll(async () => {
  runs = [analyse(await runInTest(FILM)), analyse(await runInTest(FILM, { rules: ["auto-clone"] }))];
});
afterEach(() => void vi.useRealTimers());

function conduct() {
  const stores: Both<AppStore> = [createAppStore(), createAppStore()];
  stores.forEach((store, side) => {
    store.getState().player.animated = false;
    store.getState().present(runs[side], {}, { autoplay: false });
  });
  const conductor = new Conductor(stores, runs);
  const stop = conductor.start();
  const times = () => stores.map((store, side) => runs[side].replay.timeAt(store.getState().position));
  return { stores, conductor, stop, times };
}

it("takes every step of both runs, and never lets one pass a step that the other has due earlier", () => {
  const { count, time, steps } = mergeByTime(runs);
  runs.forEach((run, side) => {
    expect(new Set(steps[side]).size).toBe(run.steps.count + 1);
    const timeOf = (step: number) => (step > run.steps.count ? Infinity : run.replay.timeAt(run.steps.end(step)));
    for (let moment = 0; moment <= count; moment++) {
      expect(timeOf(steps[side][moment])).toBeLessThanOrEqual(time[moment]);
      expect(timeOf(steps[side][moment] + 1)).toBeGreaterThanOrEqual(time[moment]);
    }
  });
});

it("shows the whole film held under auto-clone, and little under the standard", () => {
  const { held } = conduct().conductor;
  expect(held[0].peak).toBeLessThanOrEqual(500_000);
  expect(held[1].afterStep.at(-1)).toBe(3_000_000);
  expect(comparePeaks(held, ["standard", "auto-clone"])).toMatch(/^The auto-clone run piles up 3.* MB/);
});

it("brings one run along when something else moves the other, until it is stopped", () => {
  const { stores, times, stop } = conduct();
  stores[0].getState().seekStep(Math.floor(runs[0].steps.count / 2));
  const [left, right] = times();
  expect(left).toBeGreaterThan(100);
  expect(right).toBe(left);
  stop();
  stores[0].getState().seekStep(0);
  expect(times()).toEqual([0, right]);
});

it("plays both to their ends", () => {
  vi.useFakeTimers();
  const { stores, conductor } = conduct();
  conductor.play();
  vi.runAllTimers();
  expect(stores.map((store) => store.getState().position)).toEqual(runs.map((run) => run.replay.length));
  expect(conductor.beat.getState().playing).toBe(false);
});
