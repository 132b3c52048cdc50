import { describe, expect, it } from "vitest";
import { EventType } from "../../trace/events";
import { eventsOfType } from "../../trace/read";
import type { Replay } from "../../trace/replay";
import { distance } from "../geometry";
import { FILM, layoutOf, nodeNamed, PROGRAMS, replayOf } from "../test-support/programs";
import { ChunkSlots } from "./chunk-slots";
import { Step } from "./step";

function stepsOf(replay: Replay) {
  const layout = layoutOf(replay);
  const slots = new ChunkSlots(replay, layout);
  return { layout, slots, step: (from: number, to: number) => new Step(replay, layout, slots, from, to) };
}

const frames = (count: number) => Array.from({ length: count + 1 }, (_, i) => i / count);

describe("a step", () => {
  it.each(PROGRAMS)("moves the chunks of %s with no jump, and leaves none stray", async (_, source) => {
    const replay = await replayOf(source);
    const { step, slots } = stepsOf(replay);
    const jumps: string[] = [];
    for (let from = 0; from < Math.min(replay.length, 300); from += 5) {
      const motion = step(from, Math.min(replay.length, from + 5));
      let last = motion.chunks(0);
      for (const progress of frames(100)) {
        const poses = motion.chunks(progress);
        for (const pose of poses) {
          const before = last.find(({ chunk }) => chunk === pose.chunk);
          if (before && distance(before, pose) > 40) jumps.push(`chunk ${pose.chunk} from ${from} at ${progress}`);
        }
        last = poses;
      }
    }
    expect(jumps).toEqual([]);
    for (const [chunk, { node }] of slots.at(replay.length)) {
      const state = replay.state(node);
      expect([...replay.queue(node, state), state.inFlight]).toContain(chunk);
    }
  });

  it("brings a chunk to the tee before its two copies leave, side by side", async () => {
    const replay = await replayOf(FILM);
    const { step, layout } = stepsOf(replay);
    const { parent, born } = replay.trace.chunks;
    const copies = [...parent.keys()].filter((chunk) => parent[chunk] === 1);
    const tee = layout.spots.get(nodeNamed(replay, "tee"))!;
    const motion = step(born[1], born[copies[1]] + 1);
    const pictures = frames(50).map((progress) => motion.chunks(progress));
    const doubled = pictures.find((poses) => poses.some(({ chunk }) => copies.includes(chunk)))!;
    expect(doubled.map(({ chunk }) => chunk).sort()).toEqual([1, ...copies]);
    for (const pose of doubled) expect(distance(pose, tee.outlet)).toBeLessThan(40);
    // The cache has taken the first copy in, and the second waits in its branch.
    expect(pictures.at(-1)!.map(({ chunk }) => chunk)).toEqual([copies[1]]);
  });

  it("sends a cancel upstream and an error downstream", async () => {
    const journey = async (source: string, type: EventType, kind: string) => {
      const replay = await replayOf(source);
      const [first] = eventsOfType(replay.trace, type);
      const motion = stepsOf(replay).step(first.index, replay.length);
      return frames(40).flatMap((at) => motion.signals(at).find((signal) => signal.kind === kind)?.x ?? []);
    };
    const cancel = await journey(`await new ReadableStream().getReader().cancel()`, EventType.Cancel, "cancel");
    expect(cancel.length).toBeGreaterThan(10);
    expect(cancel).toEqual(cancel.toSorted((a, b) => b - a));
    const error = await journey(
      `await new ReadableStream({ pull: (c) => c.error("no") }).pipeTo(new WritableStream()).catch(() => {})`,
      EventType.Error,
      "error",
    );
    expect(error.length).toBeGreaterThan(10);
    expect(error).toEqual(error.toSorted((a, b) => a - b));
  });

  it("draws a long queue as a few chunks, and a span of thousands of events as a bounded number", async () => {
    const replay = await replayOf(`new ReadableStream({ start(c) { for (let i = 0; i < 5000; i++) c.enqueue(i); } })`);
    const motion = stepsOf(replay).step(0, replay.length);
    expect(motion.chunks(1).map(({ chunk }) => chunk)).toEqual([1, 2]);
    for (const progress of frames(10)) expect(motion.chunks(progress).length).toBeLessThan(12);
  });
});
