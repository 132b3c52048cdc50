import { describe, expect, it } from "vitest";
import { analyseSource } from "../test-support/analyse-source";
import { bucketPeaks, heldOverTime } from "./held";
import { laneNamer, laneOf, streamsOf } from "./lanes";

describe("a lane", () => {
  it("runs through a stream's phases with no gap, up to an ending in the last step", async () => {
    const { replay, steps } = await analyseSource(`
      const stream = new ReadableStream({ start: (c) => c.enqueue("a") });
      const reader = stream.getReader();
      await reader.read();
      reader.releaseLock();
      await stream.cancel();`);
    const phases = laneOf(replay, steps, streamsOf(replay.trace)[0]);
    expect(phases.map(({ states }) => states.join(" "))).toEqual([
      "",
      "backpressure",
      "backpressure locked",
      "backpressure locked disturbed",
      "locked disturbed",
      "disturbed",
      "closed disturbed",
    ]);
    expect(phases.map(({ end }) => end)).toEqual([...phases.slice(1).map(({ start }) => start), steps.count]);
  });

  it("stays small however often backpressure comes and goes", async () => {
    const { replay, steps, trace } = await analyseSource(`
      let n = 0;
      const reader = new ReadableStream({ pull: (c) => c.enqueue(n++) }).getReader();
      while (n < 2000) await new Promise((resolve) => setTimeout(resolve, 1)).then(() => reader.read());`);
    expect(steps.count).toBeGreaterThan(3000);
    expect(laneOf(replay, steps, streamsOf(trace)[0]).length).toBeLessThan(10);
  });

  it("has a name that no other has", async () => {
    const { replay, trace } = await analyseSource(`
      for (const text of "ab") { const res = new Response(text); res.clone(); }
      new TextDecoderStream();`);
    const streams = streamsOf(trace);
    expect([...streams.keys()].map(laneNamer(replay, streams))).toEqual([
      "first body",
      "res.body",
      "branch 2",
      "first body (2nd)",
      "res.body (2nd)",
      "branch 2 (2nd)",
      "TextDecoder.writable",
      "TextDecoder.readable",
    ]);
  });
});

describe("what is held", () => {
  it("climbs to the whole film in a clone that is read late, and falls to nothing", async () => {
    const { replay, steps } = await analyseSource(`
      const res = await fetch("/film.mp4");
      const copy = res.clone();
      await res.blob();
      await copy.blob();`);
    const { unit, peak, afterStep } = heldOverTime(replay, steps);
    expect([unit, peak, afterStep.at(-1)]).toEqual(["bytes", 3_000_000, 0]);
  });

  it("is counted in chunks where they have no size", async () => {
    const { replay, steps } = await analyseSource(
      `new ReadableStream({ start: (c) => [1, 2].forEach((n) => c.enqueue(n)) })`,
    );
    expect(heldOverTime(replay, steps)).toMatchObject({ unit: "chunks", peak: 2 });
  });

  it("keeps a spike when it is thinned for drawing", () => {
    expect([...bucketPeaks(Float64Array.of(0, 9, 0, 1, 1, 2), 2)]).toEqual([9, 2]);
  });
});
