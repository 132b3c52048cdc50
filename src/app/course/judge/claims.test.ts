import { expect, test } from "vitest";
import { analyseSource } from "../../../analysis/test-support/analyse-source";
import { unmet } from "./claims";

const run = await analyseSource(`
  const res = new Response("hello");
  console.log("one");
  await new Promise((go) => setTimeout(go, 100));
  console.log(await res.text());
  await res.text().catch(() => console.log("three"));
`);

test.each([
  [{ prints: ["one", "three"] }, { prints: ["three", "one"] }],
  [{ output: ["one", "hello", "three"] }, { output: ["one", "hello"] }],
  [{ end: "finished" }, { end: "stalled" }],
  [{ happens: [{ event: "Lock" }, { event: "Refuse" }] }, { happens: [{ event: "Refuse" }, { event: "Lock" }] }],
  [{ happens: [{ event: "Lock", node: "res.body", other: "text()" }] }, { happens: [{ event: "Lock", node: "res" }] }],
  [{ happens: [{ event: "Log", nth: "last", text: "e" }] }, { happens: [{ event: "Log", nth: 4 }] }],
  [{ happens: [{ event: "Deliver", chunk: 1, value: "Queue" }] }, { happens: [{ event: "Deliver", value: "Direct" }] }],
  [{ never: [{ event: "Lock", before: 100 }] }, { never: [{ event: "Lock", after: 100 }] }],
  [{ count: { of: { event: "Log" }, atLeast: 3 } }, { count: { of: { event: "Log" }, atMost: 2 } }],
  [{ held: { atLeast: 5, atMost: 5 } }, { held: { atMost: 4 } }],
  [{ receives: { node: "reader", atLeast: 5 } }, { receives: { node: "cache", atLeast: 1 } }],
  [{ finding: "body-used" }, { finding: "stall" }],
  [{ noFinding: ["stall"] }, { noFinding: ["body-used"] }],
])("%j holds, and %j does not", (truth, falsehood) => {
  expect(unmet(truth, run)).toEqual([]);
  expect(unmet(falsehood, run)).toEqual(Object.keys(falsehood));
});

test("a misspelt event is an error, rather than something that never happens", () => {
  expect(() => unmet({ never: [{ event: "Refused" }] }, run)).toThrow(/"Refused" is not an event/);
});
