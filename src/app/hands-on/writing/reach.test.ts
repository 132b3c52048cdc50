import { expect, test } from "vitest";
import { Workpiece } from "../test-support/workpiece";
import { offerFor } from "./offer";

const pathsIn = async (source) => [...(await Workpiece.of(source)).at.paths.values()].sort();

test("reaches a node by what a variable holds, not by its name", async () => {
  const { at } = await Workpiece.of(`
    function make(text) { const res = new Response(text); return res; }
    make("lost");
    let res = make("replaced");
    const kept = make("kept");
    res = make("last");`);
  const responses = at.replay.trace.nodes.flatMap(({ kind }, node) => (kind === "response" ? [node] : []));
  expect(responses.map((node) => at.paths.get(node))).toEqual([undefined, undefined, "kept", "res"]);
  expect(offerFor(at, responses[0])).toMatchObject({ operations: [], outOfReach: /No variable at the top level/ });
});

test("reaches bodies, sides, branches, and what objects, arrays and maps hold", async () => {
  expect(
    await pathsIn(`
      const res: Response = await fetch("/a.txt");
      const ts = new TransformStream();
      const branches = new ReadableStream().tee();
      const state = { io: { writer: new WritableStream().getWriter() }, "odd key": new Request("/") , get trap() { throw 1; } };
      const open = new Map([["a", new TextDecoderStream().readable]]);
      const key = new Request("/key");
      const cache = await caches.open("v1");`),
  ).toEqual(
    [
      "res",
      "res.body",
      "ts",
      "ts.readable",
      "ts.writable",
      "branches[0]",
      "branches[1]",
      "state.io.writer",
      'open.get("a")',
      "key",
      "cache",
    ].sort(),
  );
});

test("reaches what is locked, used, released, closed or errored", async () => {
  const { at } = await Workpiece.of(`
    let closed, broken;
    const a = new ReadableStream({ start(c) { (closed = c).close(); } });
    const b = new ReadableStream({ type: "bytes", start(c) { (broken = c).error(1); } });
    const done = a.getReader();
    const failed = b.getReader({ mode: "byob" });
    const sink = new WritableStream();
    const released = sink.getWriter();
    released.releaseLock();
    const used = new Response("x");
    await used.text();`);
  expect([...at.paths.values()]).toEqual(["a", "b", "done", "failed", "sink", "released", "used", "used.body"]);
  expect([...at.controllers].map(([node, path]) => [at.paths.get(node), path])).toEqual([
    ["a", "closed"],
    ["b", "broken"],
  ]);
});

test("says why the stream from before a clone, and the tee, are out of reach", async () => {
  const piece = await Workpiece.of('const res = new Response("x"); res.clone();');
  const { graph, trace } = piece.at.replay;
  const tee = trace.nodes.findIndex(({ kind }) => kind === "tee");
  expect(offerFor(piece.at, graph.bodiesOf(piece.node("res"))[0]).outOfReach).toMatch(/no longer the body of res/);
  expect(offerFor(piece.at, tee).outOfReach).toMatch(/inside clone\(\)/);
  expect(piece.offer("res.body").subject).toBe("res");
});

test.each(["throw 1", "await new Promise(() => {})", "return"])("nothing can follow %s", async (source) => {
  await expect(Workpiece.of(source)).rejects.toThrow("Nothing can be added");
});
