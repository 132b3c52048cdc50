import { afterEach, expect, it, vi } from "vitest";
import { analyseSource } from "../../analysis/test-support/analyse-source";
import { createAppStore } from ".";

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

it("tells React of the position a few times a second, while the player draws every frame", async () => {
  const analysis = await analyseSource(`for (let i = 0; i < 2000; i++) console.log(i);`);
  vi.useFakeTimers();
  vi.stubGlobal("requestAnimationFrame", (callback: () => void) => setTimeout(callback, 16));
  vi.stubGlobal("cancelAnimationFrame", clearTimeout);
  const store = createAppStore();
  const { player, present, setSpeed, pause } = store.getState();
  present(analysis, {}, {});
  setSpeed(200);

  const [rendered, drawn] = [vi.fn(), vi.fn()];
  store.subscribe(rendered);
  player.subscribe(drawn);
  vi.advanceTimersByTime(1000);
  expect(drawn.mock.calls.length).toBeGreaterThan(60);
  expect(rendered.mock.calls.length).toBeLessThan(10);

  pause();
  expect(store.getState().position).toBe(player.frame.to);
});
