import { deflateRawSync, deflateSync, gunzipSync, gzipSync, inflateRawSync, inflateSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { outputOf } from "../../runtime/test-support/run";

const TEXT = "Grüße, 世界! ".repeat(200);
const through = (pieces, stream) =>
  `new Response(ReadableStream.from(${JSON.stringify(pieces)}.map((piece) => new Uint8Array(piece))).pipeThrough(${stream}))`;
const inPieces = (bytes) => [[...bytes.subarray(0, 7)], [], [...bytes.subarray(7)]];

describe.each([
  ["gzip", gzipSync, gunzipSync],
  ["deflate", deflateSync, inflateSync],
  ["deflate-raw", deflateRawSync, inflateRawSync],
])("%s", (format, pack, unpack) => {
  const decompressing = (pieces) =>
    outputOf(
      `console.log(await ${through(pieces, `new DecompressionStream("${format}")`)}.text().catch((e) => e.name))`,
    );

  test("is written so that zlib reads it", async () => {
    const response = through(inPieces(Buffer.from(TEXT)), `new CompressionStream("${format}")`);
    const [bytes] = await outputOf(`console.log((await ${response}.bytes()).join())`);
    expect(unpack(Buffer.from(bytes.split(",").map(Number))).toString()).toBe(TEXT);
  });

  test("is read as zlib writes it", async () => expect(await decompressing(inPieces(pack(TEXT)))).toEqual([TEXT]));

  test("is refused when cut short, or followed by more", async () => {
    const packed = [...pack(TEXT)];
    for (const pieces of [[packed.slice(0, -3)], [[...packed, 1]], [packed, [1]]]) {
      expect(await decompressing(pieces)).toEqual(["TypeError"]);
    }
  });
});

test("text streams join characters that chunks cut", async () => {
  const output = await outputOf(`
    const bytewise = new TransformStream({ transform: (bytes, c) => bytes.forEach((byte) => c.enqueue(Uint8Array.of(byte))) });
    const text = ReadableStream.from(["a\\ud83d", "\\ude00€"])
      .pipeThrough(new TextEncoderStream())
      .pipeThrough(bytewise)
      .pipeThrough(new TextDecoderStream());
    console.log((await Array.fromAsync(text)).join("|"));`);
  expect(output).toEqual(["a|😀|€"]);
});
