import { expect, test } from "vitest";
import { EventType } from "../../trace/events";
import { eventsOfType } from "../../trace/read";
import { Replay } from "../../trace/replay";
import { runInTest } from "../test-support/run";
import { valueOf } from "../test-support/value-of";

// e2e/differential-transfers.spec.ts compares what programs can see with Chromium. These are about the trace, and about Node.

test("a transferred stream is piped through a crossing, and each chunk that arrives descends from the one sent", async () => {
  const trace = await runInTest(`const near = ReadableStream.from(["a", "b", "c"]);
    const far = structuredClone(near, { transfer: [near] });
    await Array.fromAsync(far);`);
  expect(trace.end.kind).toBe("finished");
  const { graph } = new Replay(trace);
  const title = (node) => `${trace.nodes[node].kind} ${graph.name(node)}`;
  expect(graph.edges.map(({ from, to }) => `${title(from)} → ${title(to)}`)).toEqual(
    expect.arrayContaining([
      "readable near → pipe pipe",
      "writable writable → transform crossing",
      "transform crossing → readable far",
    ]),
  );
  const chunksOf = (type) => [...eventsOfType(trace, type)].filter(({ other }) => graph.name(other) === "crossing");
  const parents = chunksOf(EventType.Pass).map(({ chunk }) => trace.chunks.parent[chunk]);
  expect(parents).toHaveLength(3);
  expect(parents).toEqual(chunksOf(EventType.Process).map(({ chunk }) => chunk));
});

test("transferring a locked stream is a refusal at its line", async () => {
  const trace = await runInTest(`const stream = new ReadableStream();
    stream.getReader();
    new MessageChannel().port1.postMessage(stream, [stream]);`);
  const [{ detail, site }] = eventsOfType(trace, EventType.Refuse);
  expect(trace.details[detail]).toMatchObject({ reason: "locked", operation: "postMessage" });
  expect(trace.sites[site].line).toBe(3);
  expect(trace.end.message).toContain("DataCloneError");
});

test("a stream can be transferred only once, even after its pipe has let it go", async () => {
  const got = await valueOf(`const near = streamOf("a");
    const send = async () => structuredClone(near, { transfer: [near] });
    await Array.fromAsync(await send());
    [near.locked, await failure(send())]`);
  expect(got).toEqual([false, "DataCloneError"]);
});

test("an abort's DOMException crosses whole", async () => {
  const got = await valueOf(`let heard;
    const near = new WritableStream({ abort: (reason) => (heard = reason) });
    await structuredClone(near, { transfer: [near] }).abort(AbortSignal.abort().reason);
    await sleep(1);
    [heard instanceof DOMException, heard.name, heard.code]`);
  expect(got).toEqual([true, "AbortError", 20]);
});

test("postMessage() with an origin reaches the program's own listener, and without one reaches a page that reads", async () => {
  const got = await valueOf(`const heard = [];
    onmessage = async ({ data, origin }) => heard.push(origin, await new Response(data).text());
    const [own, paged] = [streamOf("own"), streamOf("paged")];
    postMessage(own, "*", [own]);
    postMessage("lost", "https://elsewhere.example");
    postMessage(paged, [paged]);
    await sleep(1);
    [heard, paged.locked]`);
  expect(got).toEqual([["https://app.example", "own"], false]);
});
