import { describe, expect, it } from "vitest";
import { runInTest } from "../../runtime/test-support/run";
import { Replay } from "../../trace/replay";
import { isUntouchedMessage } from "../groups";
import { plainText } from "../message";
import { cardState, flowOf, membersWith, NONE, stackNoun, stackTally } from ".";
import { outline } from "./test-support/outline";
import { casesIn } from "./test-support/shapes";

async function flowFor(source) {
  const replay = new Replay(await runInTest(source));
  const flow = flowOf(replay);
  return { replay, flow, card: (name, member = 0) => flow.stacks.find((stack) => stack.name === name).cards[member] };
}

const pipeline = (file) => flowFor(casesIn("pipelines").find(({ title }) => title === file).source);

describe("cards", () => {
  it("are what the program names, with the request's plumbing folded into its fetch", async () => {
    expect(outline((await pipeline("chat.js")).flow)).toEqual([
      "fetch response (POST /v1/chat) → TextDecoderStream",
      "transform TextDecoderStream → events",
      "transform events (TransformStream) → words",
      "transform words (TransformStream) → tee",
      "tee tee → forPage → forLog",
      "consumer forPage (for await)",
      "branch forLog (branch 2) → TextEncoderStream",
      "transform TextEncoderStream → packed",
      "transform packed (CompressionStream) → upload",
      "fetch upload (POST /log) → json()",
      "consumer json()",
    ]);
  });

  it("tell a cloned response from the branch that becomes its body", async () => {
    const { flow } = await flowFor(`const res = new Response("a"); const copy = res.clone(); await res.text();`);
    expect(flow.stacks.map(({ name }) => name).sort()).toEqual(["copy", "res", "res.body", "tee"]);
  });

  it("show their queue and their three flags at any position", async () => {
    const { replay, flow, card } = await flowFor(`const res = new Response("abc"); await res.text();`);
    const lockedAt = replay.state(flow.cards[card("res")].stream).lockedAt;
    const [before, after] = [lockedAt, replay.length].map((position) => cardState(replay, flow, card("res"), position));
    expect(before).toMatchObject({ phase: "open", queuedBytes: 3, locked: false, disturbed: false, bodyUsed: false });
    expect(after).toMatchObject({
      phase: "done",
      queued: 0,
      bytesOut: 3,
      locked: true,
      disturbed: true,
      bodyUsed: true,
    });
  });

  it("hold every node once, but for those that are lines or that nothing happens to", async () => {
    for (const { title, source } of ["standard", "mistakes"].flatMap(casesIn)) {
      const { replay, flow } = await flowFor(source);
      const drawn = [
        ...flow.cards.flatMap(({ nodes }) => nodes),
        ...flow.lines.map(({ node }) => node).filter(Boolean),
      ];
      const missing = replay.trace.nodes.filter(
        (_, node) => node > 0 && !drawn.includes(node) && !isUntouchedMessage(replay, node),
      );
      expect(missing, title).toEqual([]);
      expect(new Set(drawn).size, title).toBe(drawn.length);
      expect(structuredClone(flow), title).toEqual(flow);
    }
  });
});

describe("stacks", () => {
  it("hold what one line makes many times, with a tally of states", async () => {
    const { flow, card } = await pipeline("downloads.js");
    expect(outline(flow)).toEqual([
      "fetch response (GET /tracks/….mp3) ×12 → progress",
      "transform progress (TransformStream) ×12 → cache",
      'cache cache (cache "album")',
    ]);
    const { stack, endedAt } = flow.cards[card("response", 0)];
    expect(stackTally(flow, stack, endedAt)).toMatchObject({ done: 1, open: 2, unborn: 9 });
  });

  it("give the rest of a download that is picked", async () => {
    const { flow, card } = await pipeline("downloads.js");
    expect([...membersWith(flow, card("response", 7)).values()]).toEqual([
      card("response", 7),
      card("progress", 7),
      card("cache"),
    ]);
  });

  it("keep a hundred hand-written relays apart", async () => {
    const { flow } = await flowFor(`
      async function serve() {
        const writer = new WritableStream().getWriter();
        for await (const n of ReadableStream.from([1, 2])) await writer.write(String(n));
      }
      await Promise.all(Array.from({ length: 100 }, serve));`);
    expect(outline(flow)).toEqual([
      "source ReadableStream.from() ×100 → serve",
      "relay serve (for await) ×100 → WritableStream",
      "sink WritableStream ×100",
    ]);
    expect(flow.lines.filter(({ stackLine }) => stackLine !== NONE)).toHaveLength(200);
  });
});

it("names one of several namesakes with its line", async () => {
  const { replay, flow } = await flowFor(`const step = () => new TransformStream();
    await ReadableStream.from([1]).pipeThrough(step())
      .pipeThrough(step()).pipeTo(new WritableStream());`);
  const stack = flow.stacks.findIndex(({ name }) => name === "step 2");
  expect(plainText(stackNoun(replay.trace, flow, stack))).toBe("step 2 on line 3");
});
