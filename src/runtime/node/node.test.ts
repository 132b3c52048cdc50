import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { findingsWithFiles } from "../../record/findings";
import { Replay } from "../../trace/replay";
import { loadLibrariesFor } from "../optional-libraries";
import { outputOf, runInTest } from "../test-support/run";
import { asPrinted } from "../test-support/samples";

const IMPORTS = `import fs from "node:fs"; import { open, readFile } from "node:fs/promises"; import zlib from "node:zlib";
import { Readable, Writable, Duplex, Transform, addAbortSignal, finished } from "node:stream"; import { pipeline } from "node:stream/promises";
import { once } from "node:events"; import readline from "node:readline"; import { buffer } from "node:stream/consumers";
`;

const PROGRAMS = {
  "a pipeline of files and gzip": `
    fs.writeFileSync("a.txt", "one\\ntwo\\n");
    await pipeline(fs.createReadStream("a.txt", { highWaterMark: 3 }), zlib.createGzip(), fs.createWriteStream("a.gz"));
    console.log(zlib.gunzipSync(await readFile("a.gz")).toString());
    for await (const line of readline.createInterface({ input: fs.createReadStream("a.txt", { start: 1 }) })) console.log(line);`,
  "a file handle": `
    const file = await open("b.txt", "w+");
    await file.write(Buffer.from("abcdef"));
    await file.write("XY", 1);
    const { bytesRead, buffer: room } = await file.read(Buffer.alloc(8), 1, 4, 0);
    console.log(bytesRead, room, (await file.stat()).size);
    await file.close();
    await readFile("missing.txt").catch((error) => console.log(error.code, error.message));`,
  "toWeb and fromWeb": `
    console.log(await new Response(Readable.toWeb(Readable.from(["a", "b"], { objectMode: false }))).text());
    console.log(await buffer(Readable.fromWeb(new Blob(["cd"]).stream())));
    const upper = new Transform({ transform: (chunk, _, done) => done(null, String(chunk).toUpperCase()) });
    console.log(await new Response(new Blob(["e"]).stream().pipeThrough(Duplex.toWeb(upper))).text());
    await pipeline(Readable.from(["f"]), Writable.fromWeb(new WritableStream({ write: (chunk) => console.log(chunk.length) })));`,
  "web streams in a pipeline": `
    const sink = new Writable({ write: (chunk, _, done) => done(console.log(String(chunk))) });
    await pipeline(new Blob(["a"]).stream(), new TextDecoderStream(), sink);`,
  "cancelling and failing": `
    const source = new ReadableStream({ pull: (c) => c.enqueue(new Uint8Array(1)), cancel: () => console.log("cancelled") });
    for await (const chunk of Readable.fromWeb(source)) break;
    await new Promise((resolve) => setTimeout(resolve, 5));
    const broken = new Readable({ read() { this.destroy(new Error("broken")); } });
    await Readable.toWeb(broken).getReader().read().catch((error) => console.log(error.message));`,
  "finished() and addAbortSignal() on a web stream": `
    const stop = new AbortController();
    const stream = addAbortSignal(stop.signal, new ReadableStream());
    const ending = new Promise((resolve) => finished(stream, resolve));
    stop.abort();
    console.log((await ending).name, await stream.getReader().read().catch((error) => error.name));`,
  "cork and writev": `
    const sink = new Writable({ writev: (all, done) => done(console.log(all.length)) });
    sink.cork(); sink.write("a"); sink.write("b"); sink.uncork(); sink.end("c");
    await once(sink, "finish");`,
};

const folder = mkdtempSync(join(tmpdir(), "streamscope-"));
afterAll(() => rmSync(folder, { recursive: true }));

test.each(Object.entries(PROGRAMS))(
  "%s prints what Node prints, and leaves no queue or finding",
  async (_, program) => {
    const inNode = execFileSync(process.execPath, ["--input-type=module"], { input: IMPORTS + program, cwd: folder });
    expect(asPrinted(await outputOf(IMPORTS + program))).toBe(String(inNode));
    const trace = await runInTest(IMPORTS + program);
    const replay = new Replay(trace);
    expect(trace.end).toEqual({ kind: "finished" });
    expect(trace.nodes.map((_, id) => id && replay.state(id).queueSize).filter(Boolean)).toEqual([]);
    expect(findingsWithFiles(trace)).toEqual([]);
  },
);

const bodyIntoSlowSink = (write) => `${IMPORTS}
  const disk = new Writable({ highWaterMark: 20_000, write: (chunk, _, done) => setTimeout(done, 500) });
  for await (const chunk of (await fetch("/a.bin")).body) ${write}
  disk.end();`;

async function fullestQueueOf(name, source) {
  const replay = new Replay(await runInTest(source));
  const node = replay.trace.nodes.findIndex((_, id) => id > 0 && replay.graph.variable(id) === name);
  let fullest = 0;
  replay.scan(node, ({ queueSize }) => (fullest = Math.max(fullest, queueSize)));
  return { info: replay.trace.nodes[node], fullest };
}

test("a Writable is drawn with its own high-water mark, and its queue shows whether drain is awaited", async () => {
  const patient = await fullestQueueOf("disk", bodyIntoSlowSink('if (!disk.write(chunk)) await once(disk, "drain");'));
  expect(patient).toMatchObject({
    info: { kind: "writable", highWaterMark: 20_000, unit: "bytes" },
    fullest: 2 * 16_384,
  });
  expect((await fullestQueueOf("disk", bodyIntoSlowSink("disk.write(chunk);"))).fullest).toBe(4 * 16_384);
});

test("a body is joined on the stage to the Node stream that it is piped to", async () => {
  const trace = await runInTest(
    `${IMPORTS} Readable.fromWeb((await fetch("/a.txt")).body).pipe(fs.createWriteStream("a"));`,
  );
  const { graph } = new Replay(trace);
  const reached = new Set([trace.nodes.findIndex(({ kind, api }) => kind === "source" && api === "fetch")]);
  for (const node of reached) for (const { to } of graph.outgoing(node)) reached.add(to);
  expect([...reached].map((node) => trace.nodes[node]).at(-1)).toMatchObject({ kind: "sink", api: "nodeStream" });
});

test("a file has sample content that suits its name, and what one run writes is gone in the next", async () => {
  const program = `const fs = require("fs");
    console.log(JSON.parse(fs.readFileSync("a.json")).count, fs.readFileSync("diary").length);
    fs.writeFileSync("diary", "a");`;
  for (let run = 0; run < 2; run++) expect(await outputOf(program)).toEqual(["6 238"]);
});

test.each([
  ['await fetch("/", { body: JSON.stringify({ "stream": true }) }); new ArrayBuffer(1); typeof Buffer;', []],
  ["Buffer.from([]);", ["node"]],
  ['import { Readable } from "stream";', ["node"]],
  ["let a: number;", ["typescript"]],
])("`%s` loads %j", async (source, expected) => {
  expect(Object.keys(await loadLibrariesFor({ source }, async () => ({})))).toEqual(expected);
});

test("sim.module() stands in for an import, and sim.env() gives a handler its bindings", async () => {
  const program = `sim.module("a", { default: 1, b: 2 }); sim.env({ C: 3 });
    import a, { b } from "a";
    export default { fetch: (_, env) => new Response(console.log(a, b, require("a").b, env.C)) };`;
  expect(await outputOf(program)).toEqual(["1 2 2 3"]);
  await expect(outputOf('sim.module("a");')).rejects.toThrow("an object of exports");
  await expect(outputOf("sim.env();")).rejects.toThrow("needs an object");
});
