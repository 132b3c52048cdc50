import { describe, expect, it } from "vitest";
import { flowOf } from "../../model/flow";
import { msg } from "../../model/message";
import type { Replay } from "../../trace/replay";
import { grown, overlaps, pointAlong, type Size } from "../geometry";
import { roomIn } from "../layout/scale";
import { levelFor } from "../levels";
import { DESKTOP, FILM, PHONE, PIPELINES, PROGRAMS, replayOf } from "../test-support/programs";
import { layOutFlow, type FlowLayout } from "./layout";

const SENTENCE = msg`This stage sets the pace: it works 99% of the time, at 40 chunks a second.`;

function layoutOf(replay: Replay, stage: Size, open: number[] = []) {
  const flow = flowOf(replay);
  const sections = flow.pipelines.map(({ stacks }) => ({ stacks, pace: { stack: stacks[0], sentence: SENTENCE } }));
  const opened = new Map(open.map((stack) => [stack, flow.stacks[stack].cards[0]]));
  return layOutFlow(replay, flow, sections, opened, stage);
}

function faultsOf({ tiles, lines, notes, bounds }: FlowLayout, stage: Size) {
  const faults = bounds.width > roomIn(stage).width + 1 ? [`it is ${bounds.width} wide`] : [];
  tiles.forEach(({ stack, box }, i) => {
    for (const other of [...tiles.slice(i + 1), ...notes])
      if (overlaps(box, other.box)) faults.push(`${stack} is overlapped`);
    for (const { edge, line } of lines) {
      const points = Array.from({ length: 60 }, (_, n) => ({ ...pointAlong(line, n / 60), width: 0, height: 0 }));
      if (points.some((point) => overlaps(grown(box, -1), point)))
        faults.push(`${edge.from}>${edge.to} crosses ${stack}`);
    }
  });
  return faults;
}

describe("Flow's layout", () => {
  it.each([...PIPELINES, ...PROGRAMS])(
    "gives each stack of %s a clear place within the stage's width",
    async (_, source) => {
      const replay = await replayOf(source);
      const flow = flowOf(replay);
      for (const stage of [DESKTOP, { width: 640, height: 300 }, PHONE, { width: 320, height: 300 }]) {
        const layout = layoutOf(replay, stage);
        expect(layout.tiles).toHaveLength(flow.stacks.length);
        expect(layout.lines).toHaveLength(flow.stackLines.length);
        expect(faultsOf(layout, stage), `at ${stage.width}`).toEqual([]);
      }
    },
  );

  it.each(PIPELINES)("makes room for any card of %s to open", async (_, source) => {
    const replay = await replayOf(source);
    const { stacks, cards } = flowOf(replay);
    for (const { id } of stacks.filter((stack) => cards[stack.cards[0]].role !== "tee"))
      for (const stage of [DESKTOP, PHONE])
        expect(faultsOf(layoutOf(replay, stage, [id]), stage), `${id} at ${stage.width}`).toEqual([]);
  });

  it("runs from left to right, and on a narrow stage from top to bottom", async () => {
    const replay = await replayOf(
      `await ReadableStream.from([1]).pipeThrough(new TransformStream()).pipeTo(new WritableStream());`,
    );
    const distinct = (stage: Size, axis: "x" | "y") =>
      new Set(layoutOf(replay, stage).tiles.map(({ box }) => box[axis])).size;
    expect([distinct(DESKTOP, "x"), distinct(DESKTOP, "y")]).toEqual([3, 1]);
    expect([distinct(PHONE, "x"), distinct(PHONE, "y")]).toEqual([1, 3]);
  });
});

describe("the level that a run opens at", () => {
  it("is Detail where that fits, and Flow on a phone", async () => {
    const replay = await replayOf(FILM);
    expect([levelFor(replay, DESKTOP), levelFor(replay, PHONE)]).toEqual(["detail", "flow"]);
  });

  it.each(PIPELINES)("is Flow for %s", async (_, source) => {
    expect(levelFor(await replayOf(source), DESKTOP)).toBe("flow");
  });
});
