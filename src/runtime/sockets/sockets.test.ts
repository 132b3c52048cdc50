import { describe, expect, test } from "vitest";
import { outputOf, runInTest } from "../test-support/run";
import { valueOf } from "../test-support/value-of";

/** Every event of `source`, with its time, once nothing more happens. */
async function eventsOf(setup) {
  return valueOf(`${setup}
    const seen = [];
    for (const type of ["open", "message", "tick", "error", "close"]) {
      source.addEventListener(type, ({ data, code, reason }) => {
        seen.push([type, data ?? code, reason, "@" + performance.now()].filter(Boolean).join(" "));
      });
    }
    await sleep(100_000);
    seen`);
}

describe("WebSocket", () => {
  const socket = (script, more = "") =>
    eventsOf(`sim.socket("/live", ${script}); const source = new WebSocket("wss://app.example/live"); ${more}`);

  test("with no script, the server sends six messages and closes", async () => {
    const seen = await eventsOf(`const source = new WebSocket("ws://localhost:8080");`);
    expect(seen).toHaveLength(8);
    expect(seen[1]).toMatch(/^message {"id":1,.*@140$/);
    expect(seen.at(-1)).toBe("close 1000 @1640");
  });

  test.each([
    [`{ messages: ["a", "b"], latency: 1, delay: [2, 3], close: false }`, ["open @1", "message a @3", "message b @6"]],
    [`{ messages: [], close: { code: 4001, reason: "bye" } }`, ["open @40", "close 4001 bye @1040"]],
    [`{ messages: ["a", "b"], failAfter: 1 }`, ["open @40", "message a @140", "error @160", "close 1006 @160"]],
    [`{ refuse: true }`, ["error @40", "close 1006 @40"]],
    [`{ latency: Infinity }`, []],
    [`({ count }) => ({ messages: ["n" + count], close: false })`, ["open @40", "message n1 @140"]],
  ])("sim.socket(%s)", async (script, expected) => expect(await socket(script)).toEqual(expected));

  test("the server answers what is sent, in order, and close() waits for what is buffered", async () => {
    const seen = await socket(
      `{ reply: (message) => typeof message === "string" ? [message, "!"] : "bytes " + message.length }`,
      `source.onopen = () => { source.send("hi"); source.send(new Blob(["abc"])); };
      source.onmessage = ({ data }) => data === "bytes 3" && (source.send("last"), source.close(3000, source.bufferedAmount));`,
    );
    expect(seen).toEqual(["open @40", "message hi @80", "message ! @100", "message bytes 3 @120", "close 3000 4 @180"]);
  });

  test("a heartbeat does not keep the server open for ever", async () => {
    const heartbeat = `const beat = setInterval(() => source.send("ping"), 500); source.onclose = () => clearInterval(beat);`;
    expect(await socket(`{ messages: [] }`, heartbeat)).toEqual(["open @40", "close 1000 @30040"]);
  });

  test("going offline breaks a socket that is quiet", async () => {
    const seen = await socket(`{ messages: [], close: false }`, `setTimeout(() => sim.offline(), 500);`);
    expect(seen).toEqual(["open @40", "error @500", "close 1006 @500"]);
  });

  test("bytes arrive as binaryType says", async () => {
    const got = await valueOf(`sim.socket("*", { messages: [Uint8Array.of(1), Uint8Array.of(1, 2)] });
      const kinds = [], socket = new WebSocket("/");
      socket.onmessage = ({ data }) => { kinds.push(data.constructor.name); socket.binaryType = "arraybuffer"; };
      await new Promise((closed) => (socket.onclose = closed));
      [kinds, socket.readyState === WebSocket.CLOSED, socket.url]`);
    expect(got).toEqual([["Blob", "ArrayBuffer"], true, "wss://app.example/"]);
  });

  test("a program that connects again after every close still ends", async () => {
    const trace = await runInTest(`(function connect() { new WebSocket("/").onclose = connect; })();`);
    expect(trace.end.kind).toBe("finished");
  });

  test.each([
    [`new WebSocket("/").send("early")`, /InvalidStateError.*"open" event/],
    [`new WebSocket("ftp://a.example")`, /SyntaxError.*must begin with/],
    [`new WebSocket("/").close(1001)`, /InvalidAccessError/],
    [`sim.socket("/", { mesages: [] })`, /mesages is not an option/],
    [
      `sim.socket("/", { reply: () => 1 }); const s = new WebSocket("/"); s.onopen = () => s.send("")`,
      /reply\(\) must/,
    ],
  ])("%s is an error", (code, message) => expect(outputOf(code)).rejects.toThrow(message));

  test("a WebSocketStream's server waits for a slow reader", async () => {
    const got = await valueOf(`sim.socket("*", { messages: ["a", "b", "c"], delay: 1 });
      const socket = new WebSocketStream("/");
      const { readable } = await socket.opened;
      await sleep(5000);
      const seen = [];
      for await (const message of readable) seen.push(message + performance.now());
      [seen, await socket.closed]`);
    expect(got).toEqual([["a5040", "b5041", "c5042"], { closeCode: 1000, reason: "" }]);
  });
});

describe("EventSource", () => {
  const source = (script, more = "") =>
    eventsOf(`sim.route("/feed", ${script}); const source = new EventSource("/feed"); ${more}`);
  const headers = `headers: { "content-type": "text/event-stream" }`;

  test("with no script it gets six events, connects again, and is told that there are no more", async () => {
    const seen = await eventsOf(`const source = new EventSource("updates.php");`);
    expect(seen.map((line) => line.split(" ")[0])).toEqual(["open", ...Array(6).fill("message"), "error", "error"]);
    expect(seen.at(-1)).toBe("error @3680");
  });

  test("it parses events across chunks, and comes back with the last id after the server's retry time", async () => {
    const seen = await source(`({ count, headers }) => count > 2 ? { status: 204 } : {
      ${headers}, chunkSize: 1, delay: 0,
      body: "retry: 5\\nid: é\\nevent: tick\\ndata: a\\ndata: b\\n\\ndata: after " + headers["last-event-id"] + "\\n\\n",
    }`);
    expect(seen.slice(0, 5)).toEqual([
      "open @40",
      "tick a\nb @40",
      "message after undefined @40",
      "error @40",
      "open @85",
    ]);
    expect(seen[6]).toBe("message after é @85");
  });

  test("another type or status fails it for good", async () => {
    expect(await source(`{ json: {} }`)).toEqual(["error @40"]);
    expect(await source(`{ ${headers}, status: 500 }`)).toEqual(["error @40"]);
  });

  test("close() stops the events, even those of the same chunk, and the run finishes", async () => {
    const script = `{ ${headers}, chunks: ["data: 1\\n\\ndata: 2\\n\\n", "data: 3\\n\\n"] }`;
    expect(await source(script, `source.onmessage = () => source.close();`)).toEqual(["open @40", "message 1 @60"]);
    const { end, nodes, sites } = await runInTest(`const source = new EventSource("/events");
      source.onmessage = () => source.close();`);
    expect(end.kind).toBe("finished");
    expect(nodes.at(-1)).toMatchObject({ kind: "reader", api: "new EventSource" });
    expect(new Set(nodes.slice(1).map(({ site }) => sites[site].line))).toEqual(new Set([1]));
  });

  test("one that is never closed stops after ten connections, and says so", async () => {
    const output = await outputOf(`sim.route("/feed", { ${headers}, body: "data: a\\n\\n" });
      new EventSource("/feed").onmessage = ({ data }) => console.log(data);`);
    expect(output).toEqual([...Array(10).fill("a"), expect.stringContaining("until close() is called")]);
  });
});
