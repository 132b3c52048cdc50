import { expect, test } from "vitest";
import { outputOf, runInTest } from "../../runtime/test-support/run";
import { chunkAt } from "../../trace/chunks";
import { EventType, Route } from "../../trace/events";
import { eventsOfType } from "../../trace/read";

test("recording a chunk or a reason runs none of the program's code", async () => {
  const output = await outputOf(`
    const touched = [];
    const trap = (name) => () => void touched.push(name);
    const values = [
      { get size() { touched.push("getter"); }, toString: trap("toString"), toJSON: trap("toJSON") },
      new Proxy({}, { ownKeys: trap("ownKeys"), getPrototypeOf: trap("getPrototypeOf"), getOwnPropertyDescriptor: trap("own") }),
      Object.defineProperty(new Uint8Array(2), "byteLength", { get: trap("byteLength") }),
      Symbol("chunk"),
    ];
    for (const value of values) {
      const [left, right] = new ReadableStream({ start: (controller) => controller.enqueue(value) }).tee();
      await left.getReader().read();
      right.cancel(value);
    }
    console.log(touched.join() || "none");`);
  expect(output).toEqual(["none"]);
});

test("a read settles after as many microtasks as the standard has it take", async () => {
  const output = await outputOf(`
    const stream = new ReadableStream({ start: (controller) => controller.enqueue(1) });
    stream.getReader().read().then(() => console.log("read"));
    Promise.resolve().then(() => console.log("one")).then(() => console.log("two"));`);
  expect(output).toEqual(["read", "one", "two"]);
});

test("a trace holds a chunk's size and a short preview, never the chunk", async () => {
  const trace = await runInTest(`await new Response(new Uint8Array(5_000_000).fill(7)).bytes();`);
  expect(chunkAt(trace, 1)).toMatchObject({ size: 5_000_000, preview: new Uint8Array(512).fill(7) });
  expect(trace.previews.length).toBeLessThan(2000);
});

test("with previews off, nothing of a chunk's content is in the trace", async () => {
  const trace = await runInTest(`await new Response("sec" + "ret").textStream().getReader().read();`, {
    previews: false,
  });
  expect(trace.previews).toHaveLength(0);
  expect(JSON.stringify(trace.details)).not.toContain("secret");
});

test("credentials are left out of a trace", async () => {
  const trace = await runInTest(`new Request("/", { headers: { authorization: "sec" + "ret", accept: "a/b" } });`);
  expect(JSON.stringify(trace.details)).toMatch(/"accept","a\/b"\],\["authorization","\(left out\)"/);
});

test("a trace tells a zero-copy read from one that came from the queue", async () => {
  const trace = await runInTest(`
    const reader = new ReadableStream({
      type: "bytes",
      start: (controller) => controller.enqueue(new Uint8Array(4)),
      pull: (controller) => controller.byobRequest.respond(4),
    }).getReader({ mode: "byob" });
    await reader.read(new Uint8Array(4));
    await reader.read(new Uint8Array(4));`);
  expect(Array.from(eventsOfType(trace, EventType.Deliver), ({ value }) => value)).toEqual([
    Route.Copied,
    Route.ZeroCopy,
  ]);
});
