import fc from "fast-check";
import { expect, test } from "vitest";
import { consoleLines } from "../../../trace/read";
import { Workpiece } from "../test-support/workpiece";
import { findOperation, offerFor } from "./offer";
import { partsFor } from "./parts";

const printed = ({ at }) => consoleLines(at.replay.trace).map(({ text }) => text);
const stateOf = (piece, path) => piece.at.replay.state(piece.node(path));

test("writes the lines that a person would", async () => {
  const piece = await Workpiece.of();
  await piece.add("fetch");
  await piece.do("res", ".clone()");
  await piece.do("res", ".json()");
  await piece.do("copy", "cache.put");
  await piece.do("cache", 'match "/rivers.json"');
  expect(findOperation(piece.offer("res"), ".text()").fails).toBe("the body of res is already used");
  await piece.do("res", ".text()");
  await piece.do("res", ".clone()");
  expect(piece.source).toBe(`const res = await fetch("/rivers.json");
const copy = res.clone();
console.log(await res.json());
const cache = await caches.open("v1");
await cache.put("/rivers.json", copy);
const cached = await cache.match("/rivers.json");
await res.text().catch(console.error);
try { res.clone(); } catch (error) { console.error(error); }
`);
  expect(piece.at.replay.trace.end.kind).toBe("finished");
});

test("a pending read blocks nothing, is no stall, and may fail later", async () => {
  const piece = await Workpiece.of();
  await piece.add("source");
  await piece.do("stream", ".getReader()");
  await piece.do("reader", ".read()");
  const { trace } = await piece.do("reader", ".read()");
  expect(stateOf(piece, "stream").waitingReads).toBe(2);
  expect(trace.end.kind).toBe("finished");
  await piece.do("stream", "controller.enqueue text");
  await piece.do("reader", ".releaseLock()");
  expect(printed(piece)).toEqual([expect.stringContaining("chunk 1"), expect.stringContaining("TypeError")]);
});

test("held callbacks let backpressure be felt, a chunk at a time", async () => {
  const piece = await Workpiece.of();
  await piece.add("source");
  await piece.do("stream", "through new gate");
  await piece.do("output", "to new sink");
  expect(findOperation(piece.offer("sink"), "finish write").action).toBeUndefined();
  for (let i = 0; i < 5; i++) await piece.do("stream", "controller.enqueue text");
  const queues = () => ["stream", "gate.writable", "sink"].map((path) => stateOf(piece, path).queueSize);
  expect(queues()).toEqual([3, 2, 0]);
  await piece.do("gate", "finish transform");
  await piece.do("gate", "finish transform");
  expect(queues()).toEqual([1, 2, 2]);
  await piece.do("sink", "finish write");
  expect(queues()).toEqual([1, 2, 1]);
  await piece.do("stream", "finish pull");
});

test("waits for what a program still has to do", async () => {
  const piece = await Workpiece.of(`const sleep = 1, res = new Response("a");
setTimeout(() => res.text(), 1234)`);
  const { wording, source } = await piece.do("res", ".text()");
  expect(source).toContain("await sleep2(1300);");
  expect(wording).toBe("caught");
});

test("lets a service worker's pages come first", async () => {
  const piece = await Workpiece.of(`self.onfetch = (event) => event.respondWith(load(event.request));
    async function load(request) {
      const cache = await caches.open("v1");
      if (!(await cache.match(request))) await cache.add(request);
      return cache.match(request);
    }`);
  const { length, trace } = piece.at.replay;
  const offer = offerFor(
    piece.at,
    trace.nodes.findIndex(({ kind }) => kind === "cache"),
  );
  const { shared } = await piece.apply(offer.operations.find(({ id }) => id === "match").choices[0].action);
  expect(shared).toBe(length);
  expect(piece.node("cached.body")).toBeGreaterThan(trace.nodes.length - 1);
});

test("does not print a film", async () => {
  const piece = await Workpiece.of();
  await piece.add("film");
  expect((await piece.do("film", ".text()")).source).toMatch(/\nawait film.text\(\);\n$/);
});

test("follows the rules in force", async () => {
  const piece = await Workpiece.of('const req = new Request("/");', ["null-body-used"]);
  await piece.do("req", ".text()");
  expect(findOperation(piece.offer("req"), ".text()").fails).toBeDefined();
  expect((await piece.do("req", ".text()")).wording).toBe("caught");
});

test("any clicks give a program that finishes and keeps its past, and what is said to fail does", async () => {
  const clicks = fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength: 12, maxLength: 12 });
  await fc.assert(
    fc.asyncProperty(fc.noBias(clicks), async (picks) => {
      const piece = await Workpiece.of();
      for (const [which, what] of picks) {
        const { at } = piece;
        const nodes = [...at.paths.keys()];
        const options =
          nodes.length === 0 || which % 7 === 0
            ? Object.values(partsFor(at.outline, what % 3)).flat()
            : offerFor(at, nodes[which % nodes.length])
                .operations.flatMap((each) => each.choices ?? each)
                .filter(({ action }) => action);
        const { action, fails } = options[what % options.length];
        const { trace, shared, wording, source } = await piece.apply(action);
        expect({ end: trace.end.kind, shared }, source).toEqual({ end: "finished", shared: at.replay.length });
        if (fails) expect(wording, `${fails}\n${source}`).toMatch(/caught|unawaited/);
      }
    }),
    { seed: 5, numRuns: 8, endOnFailure: true },
  );
});
