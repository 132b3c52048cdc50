import { describe, expect, it } from "vitest";
import { plainText } from "../../model/message";
import { samplesIn } from "../../runtime/test-support/samples";
import { analyseSource, captionsOf } from "../test-support/analyse-source";
import { narrate, narrateEvent } from "./narrate";

const captions = async (source: string) => captionsOf(await analyseSource(source)).slice(1);

describe("captions", () => {
  it("tell a clone from start to end, in the program's names", async () => {
    expect(
      await captions(`
        sim.route("/a", { chunks: ["ab", "c"] });
        const res = await fetch("/a");
        const copy = res.clone();
        await res.text();`),
    ).toEqual([
      "fetch() gets the headers of /a and gives res, a 200 Response whose body has not arrived yet.",
      "clone() copies nothing: it splits the body with a tee, and res and copy get a branch each.",
      "text() locks res.body and starts to read it, so it is disturbed, and bodyUsed becomes true on res.",
      "A branch wants a chunk, so the tee starts to read the first body: it is disturbed from now on.",
      "Chunk 1 comes from the network and goes straight through the first body to the tee, because a read was waiting.",
      "The tee hands chunk 1 to both branches: text() takes one, and the other waits in copy.body.",
      "Chunk 2 comes from the network and goes straight through the first body to the tee. It was the last chunk, so the first body closes.",
      "The tee hands chunk 2 to both branches: text() takes one, and the other waits in copy.body.",
      "res.body closes: its queue is empty and no more chunks will come.",
      "text() has read the whole body (3 B).",
      "No more chunks will come to copy.body. It stays open for its 2 queued chunks to be read.",
    ]);
  });

  it.each([
    [
      `const t = new TransformStream(); const w = t.writable.getWriter(); await 0; await 0; w.write(1);`,
      /chunk 1 .*into t, where it waits until the readable side wants a chunk\.$/i,
    ],
    [
      `const rows = new ReadableStream({ start(c) { for (let i = 0; i < 20; i++) c.enqueue("row"); } });`,
      /^Chunks 11 to 20 join the queue of rows, which now holds 20 chunks, more than its high-water mark\.$/,
    ],
    [
      `let c; const s = new ReadableStream({ start: (given) => (c = given) }); await s.cancel(); c.enqueue(1);`,
      /^enqueue\(\) fails: s was cancelled\.$/,
    ],
    [
      `await fetch("/", { method: "POST", body: "hi" });`,
      /^fetch\(\) will not send the body again, so it drops the hidden copy\.$/,
    ],
    [
      `for await (const text of (await fetch("/a.txt")).body.pipeThrough(new TextDecoderStream())) break;`,
      /^The cancel travels up through the TextDecoderStream, so its writable side is errored\.$/,
    ],
    [
      `const [a, b] = new ReadableStream().tee(); a.cancel();`,
      /^The program cancels a, but the tee continues for the other branch\.$/,
    ],
    [`for (const text of "ab") { const res = new Response(text); await res.text(); }`, /locks the 2nd res\.body/],
    [`await (await caches.open("v")).keys();`, /^The cache "v" is asked for all that it holds, which is 0 entries\.$/],
  ])("say what really happens in %s", async (source, expected) => {
    expect(await captions(source)).toContainEqual(expect.stringMatching(expected));
  });

  it("do not say that a transform holds a chunk back while a read waits for it", async () => {
    const told = await captions(
      `await new Response((await fetch("/a")).body.pipeThrough(new TransformStream())).text();`,
    );
    expect(told).toContain("Chunk 2 comes from the network and is piped into the TransformStream.");
  });

  it("set the program's names apart as they are written, whatever it prints", async () => {
    const { replay, steps } = await analyseSource(
      `const a = new ReadableStream({ start: (c) => setTimeout(() => c.close()) }); console.log("a.read()");`,
    );
    expect(narrate(replay, steps, steps.span(2))).toEqual([{ kind: "prose", text: "The program prints “a.read()”." }]);
    expect(narrate(replay, steps, steps.span(3))[0]).toMatchObject({
      kind: "node",
      name: [{ kind: "code", text: "a" }],
    });
  });

  it("are whole sentences for every step and event of everyday programs", { timeout: 120_000 }, async () => {
    for (const { source } of [...samplesIn("everyday.md"), ...samplesIn("service-workers.md")]) {
      const analysis = await analyseSource(source);
      const events = Array.from({ length: analysis.replay.length }, (_, i) =>
        plainText(narrateEvent(analysis.replay, i)),
      );
      const faulty = [...captionsOf(analysis), ...events].filter((text) =>
        /undefined|NaN| {2}|\[object|^(the|an?|chunk) |[^.!?]$/.test(text.replace(/“.*”/, "“”")),
      );
      expect(faulty).toEqual([]);
    }
  });
});
