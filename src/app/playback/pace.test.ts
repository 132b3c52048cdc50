import { describe, expect, it } from "vitest";
import { analyseSource } from "../../analysis/test-support/analyse-source";
import { plainText } from "../../model/message";
import { PIPELINES, pipelineSource } from "../../stage/test-support/programs";
import { commentaryAt } from "./commentary";
import { LONGEST_PLAYBACK_MS, reelOf, speedsFor } from "./pace";
import type { Reel } from "./player";

const MANY_PRINTS = `for (let i = 0; i < 3000; i++) console.log(i);`;
const FAILS_HALFWAY = `
  let n = 0;
  const numbers = new ReadableStream({ pull: (c) => c.enqueue(n++) });
  const check = new TransformStream({ transform(n, c) { if (n === 500) throw new Error("bad row"); c.enqueue(n); } });
  await numbers.pipeThrough(check).pipeTo(new WritableStream());`;

const durationOf = ({ ends }: Reel, step: number) => ends[step] - ends[step - 1];

describe("a reel", () => {
  it.each([...PIPELINES, ["many prints", MANY_PRINTS]])(
    "plays every step of %s in order within the limit, at either level",
    async (_, source) => {
      const analysis = await analyseSource(source);
      for (const level of ["flow", "detail"] as const) {
        const { ends } = reelOf(analysis, level, LONGEST_PLAYBACK_MS);
        expect(ends.at(-1)).toBeLessThan(LONGEST_PLAYBACK_MS + 1);
        expect(ends.every((end, step) => step === 0 || end > ends[step - 1])).toBe(true);
      }
    },
  );

  it("leaves a short run at normal speed", async () => {
    const analysis = await analyseSource(`await new Response("a").text();`);
    expect(reelOf(analysis, "detail", LONGEST_PLAYBACK_MS)).toMatchObject({
      ends: reelOf(analysis, "detail", Infinity).ends,
      highlights: undefined,
    });
  });

  it("sets up quickly, gathers speed, and slows down for an error and its finding", async () => {
    const analysis = await analyseSource(FAILS_HALFWAY);
    const { steps, flow, findings } = analysis;
    const reel = reelOf(analysis, "flow", LONGEST_PLAYBACK_MS);
    const [first, middle] = [0, 500].map((move) => steps.at(flow.moves.event[move] + 1));
    expect(reel.ends[first - 1]).toBeLessThan(1000);
    expect(durationOf(reel, first)).toBeGreaterThan(20 * durationOf(reel, middle));
    const step = steps.at(findings[0].effect.position);
    expect(durationOf(reel, step)).toBeGreaterThan(2000);
    expect(commentaryAt(analysis, reel, step)).toEqual(findings[0].title);
  });

  it("gives all its time to the new steps of a run that carries on", async () => {
    const analysis = await analyseSource(pipelineSource("slow-stage"));
    const { ends } = reelOf(analysis, "flow", 1000, 800);
    expect(ends[799]).toBe(0);
    expect(ends.at(-1)).toBeCloseTo(1000);
  });
});

it("tells a steady stretch in one sentence, and a close in its own caption", async () => {
  const analysis = await analyseSource(pipelineSource("slow-stage"));
  const reel = reelOf(analysis, "flow", LONGEST_PLAYBACK_MS);
  const told = (step: number) => {
    const commentary = commentaryAt(analysis, reel, step);
    return "step" in commentary ? commentary.step : plainText(commentary);
  };
  expect(told(1)).toBe("The program sets up its streams.");
  expect(told(300)).toMatch(/^Chunks flow from rows to file for/);
  expect(told(1200)).toBe(told(300));
  const close = analysis.steps.at(analysis.flow.cards.find(({ name }) => name === "rows")!.endedAt);
  expect(told(close)).toBe(close);
});

it("offers higher speeds for longer runs", () => {
  expect(speedsFor(80).at(-1)).toBe(16);
  expect(speedsFor(5_000_000).at(-1)).toBe(500_000);
});
