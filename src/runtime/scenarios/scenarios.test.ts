import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseScenario } from "../../trace/scenario";
import { digestOf, extendDigest } from "../../trace/survey";
import { outputOf, runInTest } from "../test-support/run";
import { tinyCuts } from "./places";
import { recutter } from "./recut-source";

const READ = `
  const seen = [];
  try {
    for await (const chunk of (await fetch("/a")).body) seen.push(String.fromCharCode(...chunk) + "@" + performance.now());
  } catch {
    seen.push("failed");
  }
  console.log(seen.join(" "));`;
const route = (more = "") => `sim.route("/a", { chunks: ["ab", "cd", "ef"], latency: 0, delay: 10, ${more} });`;

// Links and traces store these texts, so each has to go on giving just these chunks.
test.each([
  ["tiny-chunks", "a@10 b@10 c@20 d@20 e@30 f@30"],
  ["random-cuts", "ab@10 cdef@20"],
  ["random-cuts:seed=2", "a@10 b@10 c@20 def@20"],
  ["one-chunk", "abcdef@10"],
  ["cut:at=3,join=4", "ab@10 c@20 def@20"],
  ["cut:hurry=2", "ab@10 cd@10 ef@20"],
  ["cut:body=2,at=1", "ab@10 cd@20 ef@30"],
  ["cut:at=99,join=3", "ab@10 cd@20 ef@30"],
  ["break", "ab@10 failed"],
  ["break:after=3", "ab@10 c@20 failed"],
  ["break:after=99", "ab@10 cd@20 e@30 failed"],
])("%s", async (scenario, seen) => expect(await outputOf(route() + READ, { scenario })).toEqual([seen]));

test("cutting keeps a route's own failure and silence where they are", async () => {
  expect(await outputOf(route("failAfter: 2") + READ, { scenario: "one-chunk" })).toEqual(["abcd@10 failed"]);
  expect(await outputOf(route("failAfter: 1") + READ, { scenario: "tiny-chunks" })).toEqual(["a@10 b@10 failed"]);
  const quiet = await runInTest(route("delay: [10, Infinity]") + READ, { scenario: "one-chunk" });
  expect(quiet.end.kind).toBe("stalled");
});

test("quiet leaves the program waiting", async () => {
  expect((await runInTest(READ, { scenario: "quiet" })).end.kind).toBe("stalled");
});

test("views have other data on both sides", async () => {
  const source = `${route()} const { value } = await (await fetch("/a")).body.getReader().read();
    console.log(value.byteOffset > 0, value.buffer.byteLength > value.byteOffset + 2, String.fromCharCode(...value));`;
  expect(await outputOf(source, { scenario: "views" })).toEqual(["true true ab"]);
});

test("server-error answers the chosen request with an HTML page", async () => {
  const source = `for (const url of ["/a.json", "/b.json"]) {
    const response = await fetch(url);
    console.log(response.status, response.headers.get("content-type"), (await response.text())[0]);
  }`;
  expect(await outputOf(source, { scenario: "server-error:body=2" })).toEqual([
    "200 application/json {",
    "500 text/html <",
  ]);
});

test("a page reads slowly or leaves, and a server reads an upload slowly", async () => {
  const visit = `self.onfetch = (event) => event.respondWith(fetch("/notes.txt"));
    const { left } = await sim.visit("/x"); console.log(left, performance.now() > 2000);`;
  expect(await outputOf(visit, { scenario: "slow-reader" })).toEqual(["undefined true"]);
  expect(await outputOf(visit, { scenario: "leave:after=2" })).toEqual(["true false"]);
  const upload = `await fetch("/up", { method: "POST", body: new Blob(["a"]).stream(), duplex: "half" });
    console.log(performance.now() > 900);`;
  expect(await outputOf(upload, { scenario: "slow-reader:pause=900" })).toEqual(["true"]);
});

test("a handler's request is cut, and the program's own sources are not", async () => {
  const source = `const count = async (stream) => (await Array.fromAsync(stream)).length;
    self.onfetch = (event) => event.respondWith(count(event.request.body).then((n) => (console.log(n), new Response())));
    await sim.visit("/x", { method: "POST", body: "abc" });
    console.log(await count(new Response("abc").body));`;
  expect(await outputOf(source, { scenario: "tiny-chunks" })).toEqual(["3", "1"]);
});

test("text that is no scenario ends the run with the reason", async () => {
  const { end } = await runInTest("", { scenario: "cut:at=x" });
  expect(end).toMatchObject({ kind: "error", message: expect.stringContaining("must be a whole number") });
});

test("a survey leaves the events as they are", async () => {
  const [plain, surveyed] = [
    await runInTest(READ, { scenario: "views" }),
    await runInTest(READ, { scenario: "views", survey: true }),
  ];
  expect(surveyed.events.type).toEqual(plain.events.type);
});

test("a large body gets a bounded number of cuts, which reach its one placeholder and its one long character", () => {
  const filler = "lorem ipsum ".repeat(20_000);
  const cuts = tinyCuts(new TextEncoder().encode(`${filler}{{x}}é${filler}`), 100);
  expect(cuts.length).toBeLessThanOrEqual(100);
  expect(cuts).toEqual(expect.arrayContaining([filler.length + 1, filler.length + 6]));
});

test("a stream's digest does not depend on its chunks", () => {
  const property = fc.property(fc.array(fc.string()), (chunks) => {
    const running = chunks.reduce(
      (digest, chunk) => extendDigest(digest, { digest: digestOf(chunk), length: chunk.length }),
      0,
    );
    return running === digestOf(chunks.join(""));
  });
  fc.assert(property, { seed: 1 });
});

describe("a real body", () => {
  async function piecesOf(scenario, chunks, failure?) {
    const waiting = chunks.map((chunk) => new TextEncoder().encode(chunk));
    const read = async () => waiting.shift() ?? (failure ? Promise.reject(failure) : null);
    const source = recutter(parseScenario(scenario))({ read, cancel() {} });
    const pieces = [];
    try {
      for (let piece; (piece = await source.read());) pieces.push(new TextDecoder().decode(piece));
    } catch (error) {
      pieces.push(error);
    }
    return pieces;
  }

  test.each([
    ["tiny-chunks", "a b c d e f"],
    ["one-chunk", "abcdef"],
    ["views", "ab cd ef"],
    ["cut:at=3,join=4", "ab c def"],
    ["one-chunk:body=2", "ab cd ef"],
  ])("is cut by %s", async (scenario, pieces) => {
    expect((await piecesOf(scenario, ["ab", "cd", "ef"])).join(" ")).toBe(pieces);
  });

  test("gives all that came before it fails", async () => {
    expect(await piecesOf("one-chunk", ["ab", "cd"], "lost")).toEqual(["abcd", "lost"]);
  });
});
