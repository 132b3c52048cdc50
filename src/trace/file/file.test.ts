import { describe, expect, it } from "vitest";
import { runInTest } from "../../runtime/test-support/run";
import { parseTraceFile, serializeTrace } from ".";

const bytesOf = (text) => new TextEncoder().encode(text);

describe("a trace file", () => {
  it("gives back the trace", async () => {
    const trace = await runInTest(`
      const stream = new ReadableStream({ start(c) { c.enqueue("é"); c.close(); } }, { highWaterMark: Infinity, size: () => 0.1 });
      for await (const chunk of stream) console.log(chunk, await (await fetch("/data.json")).text());`);
    expect(parseTraceFile(bytesOf(serializeTrace(trace)))).toEqual(trace);
  });
});
