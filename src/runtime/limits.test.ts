import { expect, test } from "vitest";
import { consoleLines, eventCount } from "../trace/read";
import { LIMITS } from "./limits";
import { endLine, outputOf, runInTest } from "./test-support/run";

const BRIEF = { computeTime: 400 };
const ENDLESS_SOURCE = "new ReadableStream({ pull: (c) => c.enqueue(1) })";

test.each([
  ["a busy loop", "while (true) {}", BRIEF, /of computing/],
  [
    "a loop that catches everything",
    "for (;;) try { for (;;); } catch {} finally { continue; }",
    BRIEF,
    /of computing/,
  ],
  ["a loop that watches the clock", "const t = Date.now(); do; while (Date.now() === t);", BRIEF, /of computing/],
  ["a recursion that catches its overflow", "(function f() { try { f(); } catch { f(); } })();", BRIEF, /of computing/],
  ["an endless generator", "[...(function* () { for (;;) if (false) yield; })()];", BRIEF, /of computing/],
  ["a chain of promises", "(function f() { Promise.resolve().then(f); })();", BRIEF, /of computing/],
  ["a chain of microtasks", "(function f() { queueMicrotask(f); })();", BRIEF, /of computing/],
  ["a quick interval", "setInterval(() => {});", BRIEF, /of computing/],
  ["a slow interval", "setInterval(() => {}, 3_600_000);", {}, /48 hours of virtual time/],
  ["an endless pipe", `${ENDLESS_SOURCE}.pipeTo(new WritableStream());`, { events: 5000 }, /5,000 events/],
  ["an endless loop of reads", `for await (const n of ${ENDLESS_SOURCE});`, { events: 5000 }, /5,000 events/],
  ["a flood of nodes", "for (;;) new Response();", { nodes: 1000 }, /1,000 streams/],
  ["a flood of lines", "for (;;) console.log(1);", { consoleLines: 100 }, /100 console lines/],
  ["a flood of text", "for (;;) console.log('a'.repeat(999));", { consoleCharacters: 5000 }, /5,000 characters/],
  ["a string that doubles", "for (let s = 'a'; ; ) s += s;", {}, /too much memory/],
])("%s stops at its line, and keeps what came before", async (_, endless, limits, message) => {
  // Each look at the clock costs a millisecond, however fast the machine is.
  let looks = 0;
  const trace = await runInTest(`console.log("before");\n${endless}`, { limits, realTime: () => looks++ });
  expect(trace.end).toMatchObject({ kind: "limit", message: expect.stringMatching(message) });
  expect([consoleLines(trace)[0].text, endLine(trace)]).toEqual(["before", 2]);
  expect(eventCount(trace)).toBeLessThanOrEqual(limits.events ?? LIMITS.events);
});

test("a program that is too long is refused before it starts", async () => {
  const { end } = await runInTest(" ".repeat(LIMITS.sourceCharacters + 1));
  expect(end).toMatchObject({ kind: "limit", message: expect.stringMatching(/2,000,000 characters/) });
});

test("a megabyte of source, and a day's wait, are within the limits", async () => {
  const filler = `total += Math.abs(-1); // ${"-".repeat(74)}\n`.repeat(10_500);
  const source = `let total = 0;\n${filler}setTimeout(() => console.log(total), 24 * 3_600_000);`;
  expect(source.length).toBeGreaterThan(2 ** 20);
  expect(await outputOf(source, { limits: { computeTime: 60_000 } })).toEqual(["10500"]);
});
