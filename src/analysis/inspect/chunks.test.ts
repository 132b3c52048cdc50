import { expect, test } from "vitest";
import { chunkAt } from "../../trace/chunks";
import { analyseSource } from "../test-support/analyse-source";
import { bestView, chunkHex, chunkJson, chunkText, previewNote } from "./chunk-content";
import { lastMove, pathOf } from "./chunk-path";
import { searchChunks } from "./chunk-search";

async function chunkOf(code) {
  const { trace } = await analyseSource(`new ReadableStream({ start: (c) => c.enqueue(${code}) });`);
  return chunkAt(trace, 1);
}

test("bytes show as text and as hex", async () => {
  const chunk = await chunkOf("new Uint8Array([0x48, 0x69, 0, 0xff, 10, 1, 2, 3, 0x21])");
  expect(chunkText(chunk)).toBe("Hi␀\ufffd\n␁␂␃!");
  expect(chunkHex(chunk).split("\n")).toEqual([
    "0000  48 69 00 ff 0a 01 02 03  Hi······",
    `0008  21${" ".repeat(23)}!`,
  ]);
  expect(bestView(chunk)).toBe("hex");
});

test.each([
  [
    '{"id":12345678901234567890,"s":"a,{\\"","e":[]}',
    '{\n  "id": 12345678901234567890,\n  "s": "a,{\\"",\n  "e": []\n}',
  ],
  ["[1]\n[2]\n", "[\n  1\n]\n[\n  2\n]"],
  ['id: 1\ndata: {"a":1}\n\n', '{\n  "a": 1\n}'],
  ['{"cut":', undefined],
  ["", undefined],
])("%j as JSON", async (text, json) => {
  expect(chunkJson(await chunkOf(JSON.stringify(text)))).toBe(json);
});

test("says when only part of a chunk was kept", async () => {
  expect(previewNote(await chunkOf('"é".repeat(9)'))).toBeUndefined();
  expect(previewNote(await chunkOf("new Uint8Array(5000)"))).toMatch(/^Only the first \d+ bytes/);
  expect(previewNote(await chunkOf('""'))).toBe("It is empty.");
});

const PIPELINE = `
  const rows = ReadableStream.from(Array.from({ length: 3000 }, (_, i) => "row " + (i + 1) + (i === 2499 ? " Needle" : "")));
  const [left, right] = rows.tee();
  const upper = new TransformStream({ transform: (text, output) => output.enqueue(text.toUpperCase()) });
  const sink = new WritableStream();
  await left.pipeThrough(upper).pipeTo(sink);
  await right.cancel();`;

test("finds one chunk among thousands, and follows it through a tee and a transform", async () => {
  const { replay } = await analyseSource(PIPELINE);
  const found = searchChunks(replay, "needle");
  expect(found.map((chunk) => chunkText(chunkAt(replay.trace, chunk)))).toEqual(["row 2500 Needle", "ROW 2500 NEEDLE"]);
  expect(searchChunks(replay, "#2,500")).toEqual(found);
  expect(searchChunks(replay, "0x4e 65")).toEqual([found[0]]);
  expect(searchChunks(replay, "haystack")).toEqual([]);

  const path = pathOf(replay, found[0]);
  const names = path.map(({ to }) => replay.graph.name(to));
  expect(names).toEqual(expect.arrayContaining(["rows", "left", "right", "upper", "sink"]));
  expect(path.at(-1)).toMatchObject({ to: 0 });
  expect(lastMove(path, found[1], path[0].event + 1)).toBeUndefined();
  expect(replay.trace.nodes[lastMove(path, found[1], replay.length).to].kind).toBe("sink");
});
