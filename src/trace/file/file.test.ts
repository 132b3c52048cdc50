import { readFileSync } from "node:fs";
import { deflateSync, inflateSync } from "node:zlib";
import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { FILE_LIMITS, looksLikeTraceFile, parseTraceFile, refuseOversizedFile, serializeTrace } from ".";
import { runInTest } from "../../runtime/test-support/run";
import { PROGRAMS, replayOf } from "../../stage/test-support/programs";
import { chunkAt } from "../chunks";
import { eventColumns } from "../columns";
import { EventType } from "../events";
import { consoleLines } from "../read";
import { Replay } from "../replay";
import type { Trace } from "../types";
import { decodeColumn, encodeColumn } from "./column-codec";

const open = (text) => parseTraceFile(Buffer.from(text));

let trace: Trace;
let text: string;
const edited = (edit) => {
  const file = JSON.parse(text);
  edit(file);
  return JSON.stringify(file);
};

beforeAll(async () => {
  trace = await runInTest(`// café “quoted” €
    const strategy = { highWaterMark: Infinity, size: () => 0.1 };
    const stream = new ReadableStream({ start(c) { c.enqueue("pri" + "vate"); c.close(); } }, strategy);
    for await (const chunk of stream) console.log(chunk.length);`);
  text = serializeTrace(trace);
});

describe("a trace file", () => {
  it("gives back the trace of every sample program", async () => {
    expect(open(text)).toEqual(trace);
    for (const [, source] of PROGRAMS) {
      const sample = (await replayOf(source)).trace;
      const opened = open(serializeTrace(sample));
      expect(serializeTrace(opened)).toBe(serializeTrace(sample));
      expect(Buffer.from(opened.events.time.buffer).equals(Buffer.from(sample.events.time.buffer))).toBe(true);
    }
  });

  it("opens as it was saved by version 1", () => {
    const kept = parseTraceFile(readFileSync(new URL("../../../e2e/fixtures/formats/v1.trace.json", import.meta.url)));
    const replay = new Replay(kept);
    const copy = kept.nodes.findIndex((_, node) => replay.graph.variable(node) === "copy");
    expect(kept.sources[0].text).toContain("res.clone()");
    expect(kept.rules).toEqual(["cache-post"]);
    expect(consoleLines(kept).map((line) => line.text)).toEqual(["こんにちは, мир"]);
    expect(replay.state(replay.state(copy).body).queueBytes).toBe(23);
    expect(new TextDecoder().decode(chunkAt(kept, 1).preview)).toBe("こんにちは, ");
  });

  it("opens as it was saved by version 2", () => {
    const kept = parseTraceFile(readFileSync(new URL("../../../e2e/fixtures/formats/v2.trace.json", import.meta.url)));
    expect(kept).toMatchObject({ rules: ["cache-post"], scenario: "cut:body=1,at=12", end: { kind: "finished" } });
    expect(kept.sources[0].text).toContain("гость");
    expect(kept.added.flatMap((block) => block.lines).join()).toContain("signal");
    expect(kept.nodes.map((node) => node.api)).toEqual(expect.arrayContaining(["fetch", "pipeThrough"]));
    expect(consoleLines(kept).map((line) => line.text)).toEqual(["<h1>Hello, {", "{name}}</h1>"]);
  });

  it("holds five million events and a megabyte of source", () => {
    const events = eventColumns(5_000_000);
    for (let row = 0; row < 5_000_000; row++) {
      events.type[row] = row % 2 ? EventType.Call : EventType.Return;
      events.node[row] = row % trace.nodes.length;
      events.time[row] = Math.floor(row / 1000) / 3;
    }
    const sources = [{ name: "big.js", text: "// 流れ \u{1F30A}\n".repeat(100_000) }];
    const opened = open(serializeTrace({ ...trace, events, sources }));
    expect(opened.sources[0].text === sources[0].text).toBe(true);
    for (const name of Object.keys(events)) {
      expect(opened.events[name].length, name).toBe(events[name].length);
      expect(
        events[name].every((number, row) => number === opened.events[name][row]),
        name,
      ).toBe(true);
    }
  });

  it("keeps any finite numbers exactly", () => {
    const numbers = fc.array(
      fc.oneof(fc.integer(), fc.maxSafeInteger(), fc.double({ noNaN: true, noDefaultInfinity: true })),
    );
    fc.assert(
      fc.property(numbers, (values) => {
        const decoded = new Float64Array(values.length);
        return (
          decodeColumn(encodeColumn(Float64Array.from(values)), decoded) && values.every((n, i) => n === decoded[i])
        );
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  it("packs a column as docs/formats.md says", () => {
    expect([...encodeColumn(Float64Array.of(3, 3, 1, 101, 0.5))]).toEqual([
      7, 1, 4, 201, 1, 0, 0, 0, 0, 0, 0, 0, 224, 63,
    ]);
    const packed = Buffer.from(JSON.parse(text).events.type, "base64");
    expect([...inflateSync(packed)]).toEqual([...encodeColumn(trace.events.type)]);
  });
});

describe("a trace file that an editor saved again", () => {
  const pretty = () => JSON.stringify(JSON.parse(text), null, 2).replaceAll("\n", "\r\n");
  const WINDOWS_1252 = { "“": "\x93", "”": "\x94", "€": "\x80" };
  it.each([
    ["with a byte-order mark", () => Buffer.from(`\uFEFF${text}`)],
    ["pretty-printed with CRLF", () => Buffer.from(pretty())],
    ["in UTF-16LE", () => Buffer.from(`\uFEFF${pretty()}`, "utf16le")],
    ["in UTF-16BE", () => Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
    ["in UTF-16 with no mark", () => Buffer.from(text, "utf16le")],
    [
      "in Windows-1252",
      () =>
        Buffer.from(
          text.replace(/[“”€]/g, (mark) => WINDOWS_1252[mark]),
          "latin1",
        ),
    ],
    [
      "with its keys sorted",
      () => Buffer.from(JSON.stringify(Object.fromEntries(Object.entries(JSON.parse(text)).sort()))),
    ],
    ["with a field of its own", () => Buffer.from(edited((file) => (file.note = "see line 3")))],
  ])("opens %s", (_, save) => {
    expect(looksLikeTraceFile(save())).toBe(true);
    expect(parseTraceFile(save())).toEqual(trace);
  });
});

describe("what a trace file leaves out", () => {
  it("credentials, on the way out and on the way in", () => {
    const names = ["Authorization", "proxy-authorization", "Cookie", "SET-COOKIE"];
    const headers = [...names.map((name) => [name, "hunter2"]), ["accept", "text/plain"]];
    const details = [
      { type: "http", url: "https://me:hunter2@example.com/a@b", headers },
      { type: "entry", method: "GET", url: "https://hunter2@example.com/", status: 200, bytes: 0 },
    ];
    const saved = serializeTrace({ ...trace, details: [...trace.details, ...details] });
    expect(saved).not.toContain("hunter2");
    expect(saved).toContain('"https://example.com/a@b"');
    expect(saved).toContain('["accept","text/plain"]');
    expect(JSON.stringify(open(edited((file) => file.details.push(...details))).details)).not.toContain("hunter2");
  });

  it("what the chunks held, when asked", () => {
    const quoting = { type: "hazard", hazard: "split-json", text: '{"private' };
    const bare = open(serializeTrace({ ...trace, details: [...trace.details, quoting] }, { previews: false }));
    expect(new TextDecoder().decode(open(text).previews)).toBe("private");
    expect(bare.previews).toHaveLength(0);
    expect(JSON.stringify(bare.details)).not.toContain("private");
    expect(chunkAt(bare, 1).size).toBe(7);
  });
});

describe("a bad trace file", () => {
  const bomb = deflateSync(Buffer.alloc(20_000_000)).toString("base64");
  it.each([
    ["nothing", () => " \n", /is empty/],
    ["a program", () => "console.log(1)", /not a Streamscope trace/],
    ["other JSON", () => '{"log":{"entries":[]}}', /not a Streamscope trace/],
    ["half a file", () => text.slice(0, text.length / 2), /cut short/],
    ["a later version", () => edited((file) => (file.version = 3)), /version 3, which needs a newer/],
    ["too many events", () => edited((file) => (file.events.count = 4e9)), /4,000,000,000 events.*limit is 10,000,000/],
    ["a wrong count", () => edited((file) => file.events.count++), /events\.type does not hold/],
    ["a column that unpacks too far", () => edited((file) => (file.events.node = bomb)), /larger than its count/],
    ["a missing column", () => edited((file) => delete file.chunks.size), /chunks\.size is missing/],
    [
      "a stream with a body",
      () => {
        const events = structuredClone(trace.events);
        events.type[0] = EventType.Body;
        return serializeTrace({ ...trace, events });
      },
      /only a request or a response has a body/,
    ],
    ["a missing node", () => edited((file) => file.nodes.pop()), /damaged.*missing/],
    [
      "a picture on a server",
      () => edited((file) => file.details.push({ type: "console", level: "log", text: "", image: "/pixel.png" })),
      /not the data: URL/,
    ],
  ])("is refused: %s", (_, make, message) => {
    expect(() => open(make())).toThrow(message);
  });

  it("is refused by its size alone", () => {
    expect(() => refuseOversizedFile(FILE_LIMITS.fileBytes)).not.toThrow();
    expect(() => refuseOversizedFile(3e9)).toThrow("The file is too large: 3 GB, and the limit is 400 MB.");
  });
});
