import { expect, it } from "vitest";
import { analyseSource } from "../test-support/analyse-source";
import { stackLaneOf, stacksWithLanes } from "./stack-lanes";

const SLOW_MIDDLE = `
  const sleep = (ms) => new Promise((done) => setTimeout(done, ms));
  const rows = ReadableStream.from(Array(100).keys());
  const slow = new TransformStream({ transform: (row, out) => sleep(20).then(() => out.enqueue(row)) });
  const file = new WritableStream({ write: () => sleep(1) });
  await rows.pipeThrough(slow).pipeTo(file);`;

it("shows what each stage mostly does as one long phase, and then its ending", async () => {
  const analysis = await analyseSource(SLOW_MIDDLE);
  const lanes = stacksWithLanes(analysis.flow).map((stack) => stackLaneOf(analysis, stack));
  const long = lanes.map((lane) => lane.filter(({ start, end }) => end - start > 0.8 * analysis.steps.count));
  expect(long.map((phases) => phases.flatMap(({ states }) => states))).toEqual([["held"], ["working"], ["waiting"]]);
  expect(lanes.map((lane) => lane.at(-1)!.states)).toEqual([["done"], ["done"], ["done"]]);
});

it("gives a stack one lane, which ends as failed if a member did", async () => {
  const analysis = await analyseSource(`
    for (let i = 0; i < 50; i++) {
      const source = new ReadableStream({ pull: (c) => (i === 20 ? c.error("no") : c.close()) });
      await source.pipeTo(new WritableStream()).catch(() => {});
    }`);
  const stacks = stacksWithLanes(analysis.flow);
  expect(stacks).toHaveLength(2);
  expect(stackLaneOf(analysis, stacks[0]).at(-1)!.states).toEqual(["failed"]);
});

it("does not show a stage as held back where that lasts no time", async () => {
  const analysis = await analyseSource(`
    const response = await fetch("/events");
    await response.body.pipeThrough(new TextDecoderStream()).pipeTo(new WritableStream());`);
  const lanes = stacksWithLanes(analysis.flow).map((stack) => stackLaneOf(analysis, stack));
  expect(lanes.map((lane) => lane.flatMap(({ states }) => states))).toEqual([
    ["working", "done"],
    ["waiting", "done"],
    ["waiting", "done"],
  ]);
});
