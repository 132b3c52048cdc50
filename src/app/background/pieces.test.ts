import { expect, test } from "vitest";
import { analyse } from "../../analysis/analyse";
import { runInTest } from "../../runtime/test-support/run";
import { Replay } from "../../trace/replay";
import { inSlices } from "../../trace/slices";
import { JOBS } from "./jobs";
import { Assembly, piecesOf } from "./pieces";

const MANY = `for (let n = 0; n < 1100; n++) console.log(await new Response("a" + n).text());`;

function posted(value) {
  const assembly = new Assembly();
  let longest = 0;
  for (const piece of piecesOf(value)) {
    longest = Math.max(longest, piece.items?.length ?? 0, Array.isArray(piece.value) ? piece.value.length : 0);
    assembly.add(structuredClone(piece));
  }
  return { whole: assembly.whole, longest };
}

test("a trace and its analysis arrive whole, in pieces that are all small", async () => {
  const trace = await runInTest(MANY);
  const sent = posted(trace);
  expect(sent.longest).toBeLessThan(trace.nodes.length);
  expect(JSON.stringify(sent.whole)).toBe(JSON.stringify(trace));

  const parts = [];
  const { whole: digest } = posted(JOBS.analyse(sent.whole, (part) => parts.push(part)));
  const analysis = analyse(trace);
  expect(parts).toEqual(["steps", "findings", "flow", "profile"]);
  expect(digest.steps.ends).toHaveLength(analysis.steps.count + 1);
  for (const part of ["held", "flow", "profile", "findings", "console"]) {
    expect(JSON.stringify(digest[part]), part).toBe(JSON.stringify(analysis[part]));
  }

  const sliced = await inSlices(Replay.build(trace));
  expect(sliced.graph.edges).toHaveLength(analysis.replay.graph.edges.length);
  expect(sliced.state(trace.nodes.length - 1)).toEqual(analysis.replay.state(trace.nodes.length - 1));
});

test("work in slices lets other tasks run, and ends when it is told to", async () => {
  const stop = new AbortController();
  setTimeout(() => stop.abort(new Error("no longer wanted")));
  function* endless() {
    for (;;) yield;
  }
  await expect(inSlices(endless(), stop.signal)).rejects.toThrow("no longer wanted");
});
