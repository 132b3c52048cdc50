import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { outline } from "../../model/flow/test-support/outline";
import { casesIn, shapes } from "../../model/flow/test-support/shapes";
import { plainText } from "../../model/message";
import { asPrinted } from "../../runtime/test-support/samples";
import { EventType } from "../../trace/events";
import { analyse } from "../analyse";
import { analyseSource } from "../test-support/analyse-source";
import { pipelines, programOf, SLEEP } from "./test-support/random-pipelines";

const MARK = "// bottleneck";

const markedLines = (source) => source.split("\n").flatMap((line, index) => (line.includes(MARK) ? index + 1 : []));
const paceLines = ({ profile, flow, trace }) =>
  profile.pipelines.flatMap(({ pace: { stack } }) =>
    stack === undefined ? [] : trace.sites[flow.cards[flow.stacks[stack].cards[0]].site].line,
  );
const stageNamed = ({ profile, flow }, name) =>
  profile.pipelines.flatMap(({ stages }) => stages).find(({ stack }) => flow.stacks[stack].name === name);

describe("the stage that sets the pace", () => {
  it.each(shapes())("is found in: $title", async ({ source, output }) => {
    const analysis = await analyseSource(source.replace(MARK, ""));
    const sentences = analysis.profile.pipelines.map(({ pace }) => plainText(pace.sentence));
    if (source.includes(MARK)) expect(paceLines(analysis)).toEqual(markedLines(source));
    expect(asPrinted([...outline(analysis.flow), ...sentences])).toBe(output);
  });

  it.each(casesIn("pipelines").filter(({ source }) => source.includes(MARK)))(
    "is the marked one in $title",
    async ({ source }) => {
      expect(paceLines(await analyseSource(source.replace(MARK, "")))).toEqual(markedLines(source));
    },
  );

  it("is the one that is slower than all the rest together, however the pipeline is written", async () => {
    await fc.assert(
      fc.asyncProperty(pipelines, async (pipeline) => {
        const source = programOf(pipeline);
        expect(paceLines(await analyseSource(source)), source).toEqual(markedLines(source));
      }),
      { seed: 12, numRuns: Number(process.env.RUNS ?? 40) },
    );
  });

  it("is the one that computes, on a real clock, though an async stage before it returns late", async () => {
    const { trace, replay } = await analyseSource(`
      const parse = new TransformStream({ async transform(n, out) { out.enqueue(n); } });
      const hash = new TransformStream({ async transform(n, out) { out.enqueue(n); } });
      await ReadableStream.from(Array(20).keys()).pipeThrough(parse).pipeThrough(hash).pipeTo(new WritableStream());`);
    const { type, node } = trace.events;
    const time = new Float64Array(type.length);
    for (let index = 1; index < type.length; index++) {
      const computes = type[index - 1] === EventType.Call && replay.graph.variable(node[index - 1]) === "hash";
      time[index] = time[index - 1] + (computes ? 5 : 0.01);
    }
    const analysis = analyse({ ...trace, realClock: true, events: { ...trace.events, time } });
    expect(paceLines(analysis)).toEqual([3]);
    expect(stageNamed(analysis, "parse").time.working).toBeLessThan(10);
  });
});

describe("a stage's figures", () => {
  it("are those that its timers call for", async () => {
    const analysis = await analyseSource(`${SLEEP}
      const rows = ReadableStream.from(["ab", "cd", "€€€€"]);
      const encode = new TransformStream({ async transform(row, out) { await sleep(10); out.enqueue(new TextEncoder().encode(row)); } }, { highWaterMark: 3 }, { highWaterMark: 3 });
      const file = new WritableStream({ write: () => sleep(2) });
      await rows.pipeThrough(encode).pipeTo(file);`);
    expect(stageNamed(analysis, "encode")).toMatchObject({
      in: { chunks: 3, bytes: 0, characters: 8 },
      out: { chunks: 3, bytes: 16, characters: 0 },
      firstChunk: 10,
      peakQueue: { chunks: 3 },
      time: { working: 30, held: 0, waiting: 0 },
    });
    expect(stageNamed(analysis, "file")).toMatchObject({ life: 32, time: { working: 6, held: 0, waiting: 26 } });
  });

  function expectSoundFigures({ trace, replay, flow, profile }) {
    const { type, node, other } = trace.events;
    const stackOf = (id) => flow.cards[flow.cardOf[id]]?.stack;
    const stages = profile.pipelines.flatMap((pipeline) => pipeline.stages);
    expect(stages.map(({ stack }) => stack).sort()).toEqual(flow.stacks.map(({ id }) => id).sort());
    for (const { stack, time, life, out, peakQueue, in: taken } of stages) {
      expect(Math.min(time.working, time.held, time.waiting)).toBeGreaterThanOrEqual(0);
      expect(time.working + time.held + time.waiting).toBeCloseTo(life, 6);

      const cards = flow.stacks[stack].cards.map((id) => flow.cards[id]);
      const count = (test) => type.filter((_, index) => test(index)).length;
      const leaves = (index) =>
        type[index] === EventType.Deliver && flow.cardOf[node[index]] !== flow.cardOf[other[index]];
      if (
        ["source", "transform", "branch", "fetch"].includes(cards[0].role) &&
        cards.every(({ linesOut }) => linesOut.every((id) => flow.lines[id].kind === "stream"))
      ) {
        expect(out.chunks).toBe(count((index) => leaves(index) && stackOf(node[index]) === stack));
      }
      if (cards[0].role === "consumer" && cards[0].queues.length === 0) {
        const readers = cards.flatMap(({ nodes }) => nodes).map((id) => replay.state(id));
        expect(taken.chunks).toBe(readers.reduce((sum, { received }) => sum + received, 0));
        expect(taken.bytes).toBe(readers.reduce((sum, { receivedBytes }) => sum + receivedBytes, 0));
      }
      if (cards.length === 1 && cards[0].queues.length === 1) {
        let longest = 0;
        replay.scan(
          cards[0].queues[0],
          ({ queueHead, queueTail }) => (longest = Math.max(longest, queueTail - queueHead)),
        );
        expect(peakQueue.chunks).toBe(longest);
      }
    }
    const total = (side) => stages.reduce((sum, stage) => sum + stage[side].chunks, 0);
    expect(total("in")).toBe(total("out"));
  }

  it("add up to its life and agree with the trace, in any pipeline, however it ends", async () => {
    await fc.assert(
      fc.asyncProperty(pipelines, fc.constantFrom("closes", "fails", "stalls"), async (pipeline, ending) => {
        const analysis = await analyseSource(programOf(pipeline, ending));
        expectSoundFigures(analysis);
        if (ending !== "closes") return;
        for (const stage of analysis.profile.pipelines[0].stages)
          expect(Math.max(stage.in.chunks, stage.out.chunks)).toBe(pipeline.chunks);
      }),
      { seed: 13, numRuns: Number(process.env.RUNS ?? 40) },
    );
  });

  it("add up in programs with fetches, clones, caches and mistakes too", async () => {
    for (const { source } of ["standard", "mistakes", "pipelines"].flatMap(casesIn))
      expectSoundFigures(await analyseSource(source));
  });
});
