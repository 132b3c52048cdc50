import { expect, test } from "vitest";
import { plainText } from "../../model/message";
import { analyseSource } from "../test-support/analyse-source";
import { inspectNode } from "./node-facts";

async function inspect(source) {
  const { replay } = await analyseSource(source);
  const id = (name) =>
    replay.trace.nodes.findIndex(({ kind }, node) => node > 0 && (replay.graph.variable(node) ?? kind) === name);
  const report = (name, position = replay.length) => inspectNode(replay, id(name), position);
  const facts = (name, position) =>
    Object.fromEntries(report(name, position).facts.map(({ label, value }) => [label, plainText(value)]));
  return { report, facts };
}

test("a stream shows its state, queue, desiredSize, waiting reads and lock, at any position", async () => {
  const { report, facts } = await inspect(`
    let controller;
    const stream = new ReadableStream({ start: (c) => (controller = c) }, { highWaterMark: 2 });
    for (const chunk of "abc") controller.enqueue(chunk);
    const reader = stream.getReader();
    for (let i = 0; i < 5; i++) reader.read();`);
  expect(facts("stream")).toMatchObject({
    state: "readable",
    locked: "yes, by reader",
    "waiting reads": "2",
    queue: "empty",
    desiredSize: "2",
  });
  expect(facts("reader")).toMatchObject({ "holds the lock on": "stream", "waiting reads": "2" });

  const lockedAt = report("stream").facts.find(({ label }) => label === "locked").since;
  expect(facts("stream", lockedAt)).toMatchObject({
    locked: "no",
    disturbed: "no",
    queue: "3 chunks, 3 characters",
    desiredSize: "-1, so under backpressure",
  });
  expect(Math.max(...report("stream", lockedAt).history)).toBeLessThan(lockedAt);
  expect(report("reader", 1)).toBeUndefined();
});

test("a Response shows its headers and its body, and one history for both", async () => {
  const { report, facts } = await inspect(`
    const res = new Response("x", { status: 201, headers: { "x-a": "<b>" } });
    await res.text();
    const none = new Response();`);
  expect(facts("res")).toMatchObject({ status: "201", bodyUsed: "true", state: "closed" });
  expect(report("res").http.headers).toContainEqual(["x-a", "<b>"]);
  const history = [...report("res").history];
  expect(history).toEqual([...new Set(history)].sort((a, b) => a - b));
  expect(history).toEqual(expect.arrayContaining([...report("readable").history]));
  expect(facts("none")).toMatchObject({ body: "null", bodyUsed: "false" });
});

test("a sink shows its pending callback, and an errored stream its reason", async () => {
  const { facts } = await inspect(`
    const writer = new WritableStream({ write: () => new Promise(() => {}) }).getWriter();
    writer.write(1);
    const broken = new ReadableStream({ start: (c) => c.error(new RangeError("no")) });`);
  expect(facts("sink").pending).toBe("write()");
  expect(facts("writer").desiredSize).toBe("0");
  expect(facts("broken")).toMatchObject({ state: "errored", reason: "RangeError: no", desiredSize: "null" });
});

test("a string's size is in characters, and never in bytes", async () => {
  const { facts } = await inspect(`
    const text = new ReadableStream({ start: (c) => c.enqueue("€€€€") });
    const bytes = new ReadableStream({ start: (c) => c.enqueue(new TextEncoder().encode("€€€€")) });`);
  expect(facts("text")).toMatchObject({ queue: "1 chunk, 4 characters", "taken in": "1 chunk, 4 characters" });
  expect(facts("bytes").queue).toBe("1 chunk, 12 B");
});
