import { describe, expect, test } from "vitest";
import { detailAt } from "../trace/details";
import { EventType } from "../trace/events";
import { eventsOfType } from "../trace/read";
import { Replay } from "../trace/replay";
import { endLine, runInTest } from "../runtime/test-support/run";

const program = (...lines) => lines.join("\n");

async function linesOf(type, source) {
  const trace = await runInTest(source);
  return Array.from(eventsOfType(trace, type), ({ site }) => trace.sites[site].line);
}

async function namesIn(source) {
  const trace = await runInTest(source);
  const { graph } = new Replay(trace);
  return trace.nodes.flatMap(({ kind }, id) => (graph.variable(id) ? `${kind} ${graph.variable(id)}` : []));
}

describe("an event's line", () => {
  const TWO = "const stream = ReadableStream.from([1, 2]);";

  test("is that of the method's name in a chain, whatever its arguments call", async () => {
    const source = program(
      "new ReadableStream()",
      "  .pipeThrough(",
      "    new TransformStream(),",
      "  )",
      "  .",
      "  getReader();",
    );
    expect(await linesOf(EventType.Lock, source)).toEqual([2, 2, 6]);
  });

  test("is the same in TypeScript", async () => {
    const source = program(
      "enum E {",
      "  A,",
      "}",
      "interface I {",
      "}",
      "new ReadableStream<",
      "  I",
      ">()",
      "  ?.getReader()!;",
    );
    expect(await linesOf(EventType.Lock, source)).toEqual([9]);
  });

  test("is that of `for await`, for each read and for leaving early", async () => {
    const source = program(TWO, "for await (const n of", "  stream) {", "  String(n);", "  if (n === 2) break;", "}");
    expect(await linesOf(EventType.Disturb, source)).toContain(2);
    expect(await linesOf(EventType.Read, source)).toEqual([2, 2]);
    expect(await linesOf(EventType.Unlock, source)).toEqual([2]);
  });

  test.each([
    ["yield*", "async function* all() { yield* stream; }\nfor await (const n of all()) String(n);"],
    ["Array.fromAsync()", "await Array.fromAsync(stream,\n(n) => String(n));"],
  ])("is that of %s, for each read", async (_, rest) => {
    expect(await linesOf(EventType.Read, program(TWO, rest))).toEqual([2, 2, 2]);
  });

  test("is that of the `await`, for a promise that no call gave", async () => {
    const source = program("const writer = new WritableStream().getWriter();", "String(1);", "await writer.closed;");
    expect(await linesOf(EventType.Await, source)).toEqual([3]);
  });

  test("is that of then(), for a handler that the program did not write", async () => {
    const source = program(
      "Promise.resolve(1)",
      "  .then(console.log)",
      "  .then(() => Promise.reject(2))",
      "  .catch(console.error);",
    );
    expect(await linesOf(EventType.Log, source)).toEqual([2, 4]);
  });

  test("is that of setTimeout(), for such a handler too", async () => {
    expect(await linesOf(EventType.Log, program("setTimeout(console.log, 5);", "String(1);"))).toEqual([1]);
  });

  test("is that of an assignment to an element", async () => {
    expect(await linesOf(EventType.Log, program("const { body } = document;", "String(1);", "body.id = 1;"))).toEqual([
      3,
    ]);
  });
});

describe("a run's end", () => {
  test.each([
    ["a syntax error", "1;\nconst = 2;", "error", 2],
    ["a syntax error in TypeScript", "let a: number;\n\nlet b: = 2;", "error", 3],
    ["a thrown primitive", "1;\nthrow 'up';", "error", 2],
    ["a fault in a timer", "setTimeout(() => {\n  null.x;\n}, 5);\nString(1);", "error", 2],
    ["an unhandled refusal", "const r = new Response('a');\nr.text();\nr\n  .json();\nString(1);", "error", 4],
    ["a failed fetch", "sim.offline();\nfetch('/')\n  .then(String);\nString(1);", "error", 2],
    ["an endless recursion", "1;\nconst f = () => f();\nf();", "error", 2],
    ["a top-level wait", "1;\nawait new Promise(() => {});", "stalled", 2],
    ["a top-level loop that waits", "1;\nfor await (const x of new ReadableStream()) {\n}", "stalled", 2],
  ])("is at the line of %s", async (_, source, kind, line) => {
    const trace = await runInTest(source);
    expect([trace.end.kind, endLine(trace)]).toEqual([kind, line]);
  });

  test.each([
    ["reader.read();", "finished"],
    ["reader.read().catch(String);", "finished"],
    ["void reader.read().then(String, String);", "finished"],
    ["reader.read().then(String);", "stalled"],
  ])("after an unanswered `%s` is %s", async (read, kind) => {
    const trace = await runInTest(`const reader = new ReadableStream().getReader(); ${read}`);
    expect(trace.end.kind).toBe(kind);
  });
});

test.each([
  ["const a = new ReadableStream(), alias = a;", ["readable a"]],
  ["let late; late ??= await new Response();", ["response late"]],
  ["const [left, right] = new ReadableStream().tee();", ["readable left", "readable right"]],
  ["const { readable: out, writable } = new TransformStream();", ["readable out", "writable writable"]],
  ["let body; ({ body } = new Response('a'));", ["readable body"]],
  [
    "new (class { #own = new Response(); constructor() { this.reader = new ReadableStream().getReader(); } })();",
    ["reader this.reader", "response this.#own"],
  ],
  [
    "const state = { sink: new WritableStream() }; state.source = new ReadableStream();",
    ["readable state.source", "writable sink"],
  ],
  ["Promise.resolve(new Response()).then((reply) => {});", ["response reply"]],
  ["const kept = ((given) => given)(new Response());", ["response kept"]],
  ["for (const each of [new Response()]);", ["response each"]],
  ["new (class { constructor(private input: unknown) {} })(new Response());", ["response this.input"]],
])("`%s` names its nodes", async (source, names) => {
  expect((await namesIn(source)).sort()).toEqual(names);
});

test.each([
  "try { use(); } catch (error) {}",
  "try { use(); } catch {}",
  "try { use(); } catch ({ message }) {}",
  "await Promise.resolve().then(use).catch(() => {});",
  "await Promise.resolve().then(use).then(String, String);",
])("the use of a detached buffer is seen through `%s`", async (catching) => {
  const trace = await runInTest(
    program(
      "const view = new Uint8Array(4);",
      "await new Response('abcd').body.getReader({ mode: 'byob' }).read(view);",
      "const use = () => view.slice();",
      catching,
    ),
  );
  const hazards = Array.from(eventsOfType(trace, EventType.Hazard), ({ detail, site }) => [
    detailAt(trace, detail, "hazard").hazard,
    trace.sites[site].line,
  ]);
  expect(hazards).toEqual([["detached-buffer", 3]]);
});
