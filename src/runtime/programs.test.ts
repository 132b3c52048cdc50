import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { consoleLines } from "../trace/read";
import { Replay } from "../trace/replay";
import { runInTest } from "./test-support/run";
import { asPrinted, samplesIn } from "./test-support/samples";

describe.each(["everyday.md", "service-workers.md"])("%s", (file) => {
  test.each(samplesIn(file))("$title prints its output, and gives the same trace twice", async ({ source, output }) => {
    const trace = await runInTest(source);
    expect(trace.end).toEqual({ kind: "finished" });
    expect(asPrinted(consoleLines(trace).map(({ text }) => text))).toBe(output);
    expect(await runInTest(source)).toEqual(trace);
  });
});

const PLATFORM = new URL("../../e2e/cases/platform/", import.meta.url);

test.each(readdirSync(PLATFORM).filter((file) => file.endsWith(".js")))(
  "platform/%s prints its output",
  async (file) => {
    const read = (name) => readFileSync(new URL(name, PLATFORM), "utf8");
    const printed = consoleLines(await runInTest(read(file))).map(({ text }) => text);
    expect(asPrinted(printed)).toBe(read(file.replace(/js$/, "out")));
  },
);

const PUMP = (body, made) => [
  `source network → readable ${body}`,
  `readable ${body} → reader reader`,
  "reader reader → source source",
  `source source → readable ${made}`,
  `readable ${made} → reader reader`,
];

test.each([
  ["image-pump", PUMP("rs", "rs")],
  ["text-pump", PUMP("rb", "stream")],
  [
    "iterator-to-sink",
    [
      "source source → readable stream",
      "readable stream → pipe pipe",
      "pipe pipe → writable writable",
      "writable writable → transform upperCase",
      "transform upperCase → readable readable",
      "readable readable → pipe pipe",
      "pipe pipe → writable slowSink",
      "writable slowSink → sink sink",
    ],
  ],
  [
    "clone-and-cache",
    [
      "source network → readable body",
      "readable body → tee tee",
      "tee tee → readable branch 1",
      "tee tee → readable branch 2",
      "readable branch 1 → reader reader",
      "readable branch 2 → reader reader",
      "reader reader → cache cache",
    ],
  ],
])("the documentation's %s makes the right graph", async (name, expected) => {
  const source = readFileSync(new URL(`../../e2e/cases/documentation/${name}.js`, import.meta.url), "utf8");
  const trace = await runInTest(source);
  const { graph } = new Replay(trace);
  const title = (node) => `${trace.nodes[node].kind} ${graph.name(node)}`;
  expect(graph.edges.map(({ from, to }) => `${title(from)} → ${title(to)}`).sort()).toEqual(expected.toSorted());
});
