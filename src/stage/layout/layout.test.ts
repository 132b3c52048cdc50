import { describe, expect, it } from "vitest";
import { grown, pointAlong, type Box } from "../geometry";
import { DESKTOP, FILM, layoutOf, LONG_CHAIN, nodeNamed, PHONE, PROGRAMS, replayOf } from "../test-support/programs";
import type { Layout } from "./layout";
import { detailPipelines, MOST_DRAWN, pipelinesToShow } from "./pipelines";
import { SMALLEST_DETAIL_SCALE, scaleToFit } from "./scale";

const overlap = (a: Box, b: Box) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
const holds = (a: Box, b: Box) =>
  a.x <= b.x && a.y <= b.y && a.x + a.width >= b.x + b.width && a.y + a.height >= b.y + b.height;

function faultsOf({ spots, frames, wires, bounds }: Layout): string[] {
  const boxes = [
    ...[...spots.values()].map(({ node, box, folded }) => ({ node, box, isHolder: !!folded })),
    ...[...frames.values()].flat().map(({ frame, box }) => ({ node: frame, box, isHolder: true })),
  ];
  const faults = boxes.filter(({ box }) => !holds(grown(bounds, 1), box)).map(({ node }) => `${node} is out of bounds`);
  boxes.forEach((a, i) => {
    for (const b of boxes.slice(i + 1)) {
      const isNested = (a.isHolder && holds(a.box, b.box)) || (b.isHolder && holds(b.box, a.box));
      if (overlap(a.box, b.box) && !isNested) faults.push(`${a.node} overlaps ${b.node}`);
    }
  });
  for (const [key, { edge, line }] of wires) {
    const ends = [edge.from, edge.to].map((node) => spots.get(node)!.box);
    const points = Array.from({ length: 100 }, (_, i) => ({ ...pointAlong(line, i / 100), width: 0, height: 0 }));
    for (const { node, box } of boxes) {
      const isCrossed = !ends.some((end) => holds(box, end)) && points.some((point) => overlap(box, point));
      if (isCrossed) faults.push(`${key} crosses ${node}`);
    }
  }
  return faults;
}

describe("layOut", () => {
  it.each(PROGRAMS)("places every node of %s clear of the others and of the edges", async (_, source) => {
    const replay = await replayOf(source);
    for (const layout of [layoutOf(replay, DESKTOP, false), layoutOf(replay, DESKTOP, true), layoutOf(replay, PHONE)]) {
      expect(layout.spots.size + layout.frames.size).toBe(replay.trace.nodes.length - 1);
      expect(faultsOf(layout)).toEqual([]);
    }
  });

  it("puts branch 1 above branch 2, and gives a cloned response a place at each of its bodies", async () => {
    const replay = await replayOf(FILM);
    const { frames } = layoutOf(replay);
    const [first, branch] = frames.get(nodeNamed(replay, "res"))!;
    const [copy] = frames.get(nodeNamed(replay, "copy"))!;
    expect(first.box.x).toBeLessThan(branch.box.x);
    expect(branch.box.y).toBeLessThan(copy.box.y);
  });

  it("folds and wraps a long chain to keep it legible", async () => {
    const layout = layoutOf(await replayOf(LONG_CHAIN));
    expect([...layout.spots.values()].filter(({ folded }) => folded)).toHaveLength(15);
    expect(scaleToFit(layout.bounds, DESKTOP)).toBeGreaterThanOrEqual(SMALLEST_DETAIL_SCALE);
  });

  it("lays out a trace with no nodes", async () => {
    expect(layoutOf(await replayOf("1")).spots.size).toBe(0);
  });
});

describe("pipelinesToShow", () => {
  it("falls back on the busiest pipeline when there are too many nodes, and honours a choice", async () => {
    const replay = await replayOf(`
      for (let i = 0; i < 100; i++) await new Response("a").text();
      const film = await fetch("/film.mp4");
      await film.blob();`);
    const pipelines = detailPipelines(replay);
    const [busiest, ...others] = pipelinesToShow(pipelines);
    expect(busiest.members).toContain(nodeNamed(replay, "film"));
    expect(others).toEqual([]);
    expect(pipelinesToShow(pipelines, pipelines[3].id)).toEqual([pipelines[3]]);
  });

  it("offers a pipeline that is too large in parts", async () => {
    const replay = await replayOf(`
      let stream = new ReadableStream();
      for (let i = 0; i < 100; i++) stream = stream.pipeThrough(new TransformStream());`);
    const parts = detailPipelines(replay);
    expect(parts.map(({ name }) => /part \d of \d/.exec(name)?.[0])).toEqual(["part 1 of 2", "part 2 of 2"]);
    expect(parts.every(({ members }) => members.length <= MOST_DRAWN)).toBe(true);
    expect(parts.flatMap(({ members }) => members)).toHaveLength(replay.trace.nodes.length - 1);
  });
});
