import assert from "node:assert/strict";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { ReadableStream as ImportedStream } from "node:stream/web";
import { test } from "node:test";
import ky from "ky";
import { record, toNative } from "streamscope/record";

const [base, path] = process.argv.slice(2);

test("gives findings at this file's lines, and saves the trace", async () => {
  const recording = record();
  const response = await ky(`${base}/json`);
  response.body.getReader();
  await assert.rejects(response.text());
  const result = recording.stop();
  const [{ kind, file, line, causeLine }, ...others] = result.findings;
  assert.deepEqual([kind, file, line, causeLine, others], ["locked", "e2e/record/node-test.mjs", 15, 14, []]);
  assert.equal(recording.stop(), result);
  result.save(path);
});

test("restores everything, and refuses to start twice", () => {
  const globals = () => [fetch, Request, ReadableStream, ImportedStream, Readable.toWeb, Blob.prototype.stream];
  const before = globals();
  const recording = record();
  assert.ok(globals().every((value, index) => value !== before[index]));
  assert.throws(record, /already under way/);
  recording.stop();
  assert.deepEqual(globals(), before);
});

test("adopts what was made before it began", async () => {
  const request = new Request(`${base}/echo`, { method: "POST", body: "early" });
  const stream = new Response("stream").body;
  const decoder = new TextDecoderStream();
  const recording = record();
  assert.equal((await (await fetch(request)).json()).body, "early");
  assert.equal(request.bodyUsed, true);
  assert.equal(await text(new Response(stream).body.pipeThrough(decoder)), "stream");
  assert.deepEqual(recording.stop().findings, []);
});

test("leaves its objects working after it has stopped, even in the next recording", async () => {
  const first = record();
  const response = await fetch(`${base}/json`);
  const request = new Request(`${base}/echo`, { method: "POST", body: "late" });
  const queued = new ReadableStream({ start: (c) => [..."abcdefgh".repeat(9)].forEach((letter) => c.enqueue(letter)) });
  first.stop();
  assert.equal(await text(response.clone().body.pipeThrough(new TextDecoderStream())), '{"ok":true}');
  assert.equal((await (await fetch(toNative(request))).json()).body, "late");

  const second = record();
  assert.deepEqual(await response.json(), { ok: true });
  const reader = queued.tee()[0].pipeThrough(new TransformStream()).getReader();
  for (const letter of "abcdefgh".repeat(9)) assert.equal((await reader.read()).value, letter);
  second.stop().save(`${path}.second`);
});

test("takes the answer of a mocked fetch()", async (t) => {
  t.mock.method(globalThis, "fetch", async (url) => new Response(`mocked ${url}`));
  const recording = record();
  assert.equal(await (await fetch(`${base}/json`)).text(), `mocked ${base}/json`);
  recording.stop();
});

test("keeps chunks out of the trace when asked", async () => {
  const previewBytes = async (options) => {
    const recording = record(options);
    await new Response("content").text();
    return JSON.parse(recording.stop().trace).previews.count;
  };
  assert.deepEqual([await previewBytes(), await previewBytes({ previews: false })], [7, 0]);
});
