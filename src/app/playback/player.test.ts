import { describe, expect, it } from "vitest";
import { cutIntoSteps } from "../../analysis/steps/cut";
import { Steps } from "../../analysis/steps/steps";
import { EventType } from "../../trace/events";
import { TraceLog } from "../../trace/log";
import { Player } from "./player";

/** A player over steps of one event and one second each, on a clock that the test moves. */
function setUp(stepCount = 5) {
  const log = new TraceLog();
  for (let i = 0; i < stepCount; i++) log.addEvent(EventType.Log, 0, 0, 0, 0, 0, 0, i);
  const steps = new Steps(cutIntoSteps(log.toTrace({ kind: "finished" })));
  let now = 0;
  let waiting: (() => void) | undefined;
  const player = new Player({
    now: () => now,
    request: (callback) => ((waiting = callback), 1),
    cancel: () => (waiting = undefined),
  });
  const ends = Float64Array.from({ length: stepCount + 1 }, (_, step) => 1000 * step);
  const reel = { steps, ends, movement: () => 520, flows: false };
  player.load(steps, steps.span(0));
  function advance(milliseconds: number, frameLength = 20) {
    for (const end = now + milliseconds; now < end;) {
      now += frameLength;
      waiting?.();
    }
  }
  return { player, reel, steps, advance, isIdle: () => waiting === undefined };
}

describe("Player", () => {
  it("moves through a step, rests without redrawing, and goes on", () => {
    const { player, reel, advance } = setUp();
    player.play(reel);
    advance(260);
    expect(player.frame).toEqual({ from: 0, to: 1, progress: 0.5 });
    advance(300);
    let frames = 0;
    player.subscribe(() => frames++);
    advance(400);
    expect(frames).toBe(0);
    advance(100);
    expect(player.target).toEqual({ from: 1, to: 2 });
  });

  it("stops at the end, and plays again from the start", () => {
    const { player, reel, advance, isIdle } = setUp();
    player.play(reel);
    advance(6000);
    expect([player.playing, player.frame, isIdle()]).toEqual([false, { from: 4, to: 5, progress: 1 }, true]);
    player.play(reel);
    expect(player.frame).toEqual({ from: 0, to: 1, progress: 0 });
  });

  it("pauses on a whole step", () => {
    const { player, reel, advance, isIdle } = setUp();
    player.play(reel);
    advance(1100);
    player.pause();
    expect([player.frame, isIdle()]).toEqual([{ from: 1, to: 2, progress: 1 }, true]);
  });

  it("plays a step backwards when going back", () => {
    const { player, steps, advance } = setUp();
    player.seek(steps.span(3));
    player.glide(steps.span(2));
    advance(210, 10);
    expect([player.target.to, player.frame]).toEqual([2, { from: 2, to: 3, progress: 0.5 }]);
    advance(300);
    expect(player.frame).toEqual({ from: 1, to: 2, progress: 1 });
  });

  it("crosses many steps in a frame at a high speed, and never shows half of one", () => {
    const { player, reel, advance } = setUp(1000);
    player.play(reel, 1000);
    advance(100);
    expect(player.frame).toEqual({ from: 100, to: 101, progress: 1 });
  });

  it("only jumps when motion is reduced", () => {
    const { player, reel, steps, advance } = setUp();
    const seen = new Set<number>();
    player.subscribe(() => seen.add(player.frame.progress));
    player.animated = false;
    player.play(reel);
    advance(2500);
    player.glide(steps.span(1));
    expect([...seen]).toEqual([1]);
  });

  it("does not leap ahead after the tab was hidden", () => {
    const { player, reel, advance } = setUp();
    player.play(reel);
    advance(60_000, 60_000);
    expect(player.target.to).toBe(1);
  });
});
