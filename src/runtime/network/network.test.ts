import { inflateSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { EventType } from "../../trace/events";
import { consoleLines, eventsOfType } from "../../trace/read";
import { endLine, runInTest } from "../test-support/run";
import { valueOf } from "../test-support/value-of";

describe("with no script", () => {
  test.each([
    ["/", "text/html", 4, 20],
    ["https://elsewhere.test/a.html?q", "text/html", 4, 20],
    ["/api/anything", "application/json", 3, 20],
    ["/a.ndjson", "application/x-ndjson", 6, 50],
    ["/events", "text/event-stream", 6, 100],
    ["/a.txt", "text/plain", 4, 20],
    ["/a.csv", "text/csv", 3, 20],
    ["/a.JPG", "image/png", 5, 20],
    ["/a.gz", "application/gzip", 3, 20],
    ["/a.mp4", "video/mp4", 12, 100],
    ["/a.mp3", "audio/mpeg", 8, 50],
    ["/a.zip", "application/octet-stream", 4, 20],
  ])("%s is %s, in %i chunks of %i ms", async (url, type, count, delay) => {
    const got = await valueOf(`const response = await fetch("${url}");
      [response.headers.get("content-type").split(";")[0], (await Array.fromAsync(response.body)).length, performance.now()]`);
    expect(got).toEqual([type, count, 40 + count * delay]);
  });

  test("a picture is a real PNG, which an element shows", async () => {
    const trace = await runInTest(`new Image().src = URL.createObjectURL(await (await fetch("a.png")).blob());`);
    const png = Buffer.from(consoleLines(trace)[1].image.replace("data:image/png;base64,", ""), "base64");
    const pixels = inflateSync(png.subarray(png.indexOf("IDAT") + 4, png.indexOf("IEND") - 8));
    expect([png.readUInt32BE(16), png.readUInt32BE(20), pixels.length]).toEqual([300, 200, 200 * (1 + 300 * 3)]);
  });

  test("HEAD and 204 have no body", async () => {
    const got = await valueOf(`sim.route("/none", { status: 204, body: "dropped" });
      const head = await fetch("/a.mp4", { method: "HEAD" });
      [head.body, head.headers.get("content-length"), (await fetch("/none")).body]`);
    expect(got).toEqual([null, "3000000", null]);
  });

  test.each([
    ["bytes=2-4", [206, "bytes 2-4/6", "cde"]],
    ["bytes=4-", [206, "bytes 4-5/6", "ef"]],
    ["bytes=-1", [206, "bytes 5-5/6", "f"]],
    ["bytes=6-", [416, "bytes */6", ""]],
    ["lines=1", [200, null, "abcdef"]],
  ])("Range: %s", async (range, expected) => {
    const got = await valueOf(`sim.route("/r", { chunks: ["abc", "def"] });
      const response = await fetch("/r", { headers: { range: "${range}" } });
      [response.status, response.headers.get("content-range"), await response.text()]`);
    expect(got).toEqual(expected);
  });

  test("an object URL can be fetched until it is revoked", async () => {
    const got = await valueOf(`const url = URL.createObjectURL(new Blob(["kept"]));
      [await (await fetch(url)).text(), await failure((URL.revokeObjectURL(url), fetch(url)))]`);
    expect(got).toEqual(["kept", "TypeError"]);
  });
});

describe("sim.route()", () => {
  test("sets the status and headers", async () => {
    const got =
      await valueOf(`sim.route("/a", { status: 418, statusText: "Teapot", headers: { "X-A": "1" }, json: [1] });
      const response = await fetch("/a");
      [response.status, response.statusText, Object.fromEntries(response.headers), await response.json()]`);
    expect(got).toEqual([
      418,
      "Teapot",
      { "x-a": "1", "content-type": "application/json", "content-length": "3" },
      [1],
    ]);
  });

  test.each([
    [`{ chunks: ["a", new Uint8Array(2), "", "€"] }`, "1@60 2@80 3@100"],
    [`{ body: "9 €", chunkSize: 3 }`, "3@60 2@80"],
    [`{ chunks: ["a", "b", "c"], latency: 5, delay: [1, 100] }`, "1@6 1@106 1@206"],
    [`{ chunks: ["a", "b"], failAfter: 1 }`, "1@60 TypeError@80"],
    [`{ chunks: ["a"], failAfter: 0 }`, "TypeError@60"],
    [`{ chunks: ["a"], failAfter: 1 }`, "1@60 TypeError@80"],
    [`{ status: 404 }`, ""],
    [`async () => (await sleep(7), { body: "a" })`, "1@67"],
  ])("%s arrives as %s", async (reply, expected) => {
    expect(await valueOf(`sim.route("/a", ${reply});\nawait arrivals(await fetch("/a"))`)).toBe(expected);
  });

  test.each([
    [`"/a"`, ["/a?q#h", "https://app.example/a"], ["/a/b", "https://other.example/a"]],
    [`"/a?q=1"`, ["/a?q=1"], ["/a", "/a?q=2"]],
    [`"/api/*"`, ["/api/", "/api/a/b"], ["/apis"]],
    [`"*.png"`, ["https://other.example/a.png"], ["/apng"]],
    [`"POST /a"`, [], ["/a"]],
    [`/\\d$/g`, ["/1", "/2"], ["/a"]],
  ])("%s matches what it should", async (pattern, matching, others) => {
    const urls = [...matching, ...others];
    const got = await valueOf(`sim.route(${pattern}, { status: 201 });
      (await Promise.all(${JSON.stringify(urls)}.map((url) => fetch(url)))).map(({ status }) => status)`);
    expect(got).toEqual(urls.map((url) => (matching.includes(url) ? 201 : 200)));
  });

  test("a later route wins, and a function hears of the request", async () => {
    const got = await valueOf(`sim.route("/*", { status: 500 }); sim.route("/echo", (request) => ({ json: request }));
      await (await fetch("/echo", { method: "PUT", headers: { a: "1" }, body: streamOf("x", "y"), duplex: "half" })).json()`);
    expect(got).toMatchObject({
      method: "PUT",
      url: "https://app.example/echo",
      headers: { a: "1" },
      body: "xy",
      count: 1,
    });
  });

  test.each([
    [`sim.route(1, {})`, /first argument must be a path/],
    [`sim.route("/a", "text")`, /must be a plain object/],
    [`sim.route("/a", new Response())`, /must be a plain object/],
    [`sim.route("/a", { staus: 200 })`, /staus is not an option. The options are status,/],
    [`sim.route("/a", { status: 99 })`, /status must be a whole number from 200/],
    [`sim.route("/a", { body: {} })`, /For an object, use json/],
    [`sim.route("/a", { body: "", json: 1 })`, /only one of/],
    [`sim.route("/a", { delay: -1 })`, /delay must be/],
    [`sim.route("/a", { headers: { "a b": "1" } })`, /"a b" is not a valid header/],
    [`sim.route("/a", { json: () => {} })`, /json must be/],
    [`sim.route("http://", {})`, /first argument must be a path/],
    [`sim.route("/a", () => ({ chunkSize: 0 })); await fetch("/a").catch(() => {})`, /chunkSize must be/],
    [`sim.offline("yes")`, /takes true, false or nothing/],
    [`sim.visit(1)`, /needs a path or URL/],
    [`sim.pageSpeed(0)`, /above 0/],
  ])("%s is refused at its line", async (call, message) => {
    const trace = await runInTest(`\n${call}`);
    expect(trace.end.message).toMatch(message);
    expect(endLine(trace)).toBe(2);
  });
});

describe("a download", () => {
  test("waits for its reader", async () => {
    expect(
      await valueOf(`const response = await fetch("/a.txt"); await sleep(1000);\nawait arrivals(response)`),
    ).toMatch(/@1060 \d+@1080 \d+@1100 \d+@1120$/);
  });

  test("stops when it is cancelled", async () => {
    const trace = await runInTest(`for await (const chunk of (await fetch("/a.mp4")).body) break;`);
    expect([...eventsOfType(trace, EventType.Deliver)]).toHaveLength(1);
    expect(trace.events.time.at(-1)).toBe(140);
  });

  test("stops when it is aborted, before or after its headers", async () => {
    const got = await valueOf(`const within = (ms) => fetch("/a.mp4", { signal: AbortSignal.timeout(ms) });
      [await failure(within(10)), performance.now(), await arrivals(await within(190))]`);
    expect(got).toEqual(["TimeoutError", 10, "250000@150 TimeoutError@200"]);
  });

  test("fails offline, and works again once online", async () => {
    const got =
      await valueOf(`const heard = []; onoffline = ononline = ({ type }) => heard.push(type, navigator.onLine);
      setTimeout(sim.offline, 150);
      [await arrivals(await fetch("/a.mp4")), await failure(fetch("/")), (sim.offline(false), await fetch("/")).ok, heard]`);
    expect(got).toEqual(["250000@140 TypeError@240", "TypeError", true, ["offline", false, "online", true]]);
  });
});

describe("an upload", () => {
  const ECHO = `sim.route("/new", ({ method, body }) => ({ body: method + " " + body }));`;
  const post = (body) =>
    `fetch("/old", { method: "POST", body: ${body}, duplex: "half" }).then((r) => r.text(), (e) => e.name)`;

  test("is pulled at the network's pace", async () => {
    const got = await valueOf(`const pulls = [];
      const body = new ReadableStream({ pull: (c) => pulls.push(performance.now()) > 3 ? c.close() : c.enqueue(new Uint8Array(5)) }, { highWaterMark: 0 });
      [(await (await fetch("/up", { method: "POST", body, duplex: "half" })).json()).received, pulls]`);
    expect(got).toEqual([15, [0, 20, 40, 60]]);
  });

  test.each([
    [`{ redirect: "/new" }`, "POST x", "TypeError"],
    [`{ redirect: "/new", status: 302 }`, "GET ", "TypeError"],
    [`{ redirect: "/new", status: 303 }`, "GET ", "GET "],
    [`({ body }) => ({ auth: true, body })`, "x", "TypeError"],
  ])("answered by %s gives %j, and as a stream %j", async (reply, fromText, fromStream) => {
    const got = await valueOf(
      `${ECHO} sim.route("/old", ${reply});\n[await ${post('"x"')}, await ${post('streamOf("x")')}]`,
    );
    expect(got).toEqual([fromText, fromStream]);
  });

  test("shows the copy that fetch keeps", async () => {
    const { nodes } = await runInTest(`sim.route("/old", { redirect: "/new" }); await ${post('"x"')}`);
    expect(nodes.filter(({ hiddenCopy }) => hiddenCopy)).not.toHaveLength(0);
  });
});

test("a redirect follows the request's mode, and a loop fails", async () => {
  const got = await valueOf(`sim.route("/old", { redirect: "/new" }); sim.route("/loop", { redirect: "/loop" });
    const { url, redirected } = await fetch("/old");
    [url, redirected, (await fetch("/old", { redirect: "manual" })).type, await failure(fetch("/old", { redirect: "error" })), await failure(fetch("/loop"))]`);
  expect(got).toEqual(["https://app.example/new", true, "opaqueredirect", "TypeError", "TypeError"]);
});

describe("as HTTP frames a body", () => {
  const arrivalsOf = (script) => valueOf(`sim.route("/r", ${script});\nawait arrivals(await fetch("/r"))`);

  test("one that ends short of its Content-Length fails, and one that is too long is cut", async () => {
    expect(await arrivalsOf(`{ chunks: ["ab", "cd"], headers: { "content-length": 9 } }`)).toBe(
      "2@60 2@80 TypeError@100",
    );
    expect(await arrivalsOf(`{ chunks: ["ab", "cd", "e"], headers: { "content-length": 3 } }`)).toBe("2@60 1@80");
  });

  test("a server that goes quiet leaves the run stalled, unless a signal ends the wait", async () => {
    const route = `sim.route("/r", { chunks: ["a", "b"], delay: [5, Infinity] });`;
    expect((await runInTest(`${route} await (await fetch("/r")).text();`)).end.kind).toBe("stalled");
    const got = await valueOf(`${route}\nawait arrivals(await fetch("/r", { signal: AbortSignal.timeout(500) }))`);
    expect(got).toBe("1@45 TimeoutError@500");
  });
});

describe("Content-Encoding", () => {
  const PACK = `const text = "river ".repeat(100);
    const pack = (format) => new Response(new Response(text).body.pipeThrough(new CompressionStream(format))).bytes();`;

  test.each([
    ["gzip", "text"],
    ["gzip", `await pack("gzip")`],
    ["deflate", `await pack("deflate")`],
    ["deflate", "new TextEncoder().encode(text)"],
  ])("%s, with the body given as %s, is unpacked and keeps both headers", async (coding, body) => {
    const got = await valueOf(`${PACK}
      sim.route("/r", { body: ${body}, chunkSize: 7, headers: { "content-encoding": "${coding}" } });
      const response = await fetch("/r");
      const { headers } = response;
      [(await response.text()) === text, headers.get("content-encoding"), headers.get("content-length") - (await pack("${coding}")).length]`);
    expect(got).toEqual([true, coding, 0]);
  });

  test("a route's own Content-Length is not held against unpacked bytes", async () => {
    const got =
      await valueOf(`sim.route("/r", { body: "abcdef", headers: { "content-encoding": "gzip", "content-length": 2 } });
      const response = await fetch("/r");
      [await response.text(), response.headers.get("content-length")]`);
    expect(got).toEqual(["abcdef", "2"]);
  });

  test("packed bytes that are cut short fail the body", async () => {
    const got = await valueOf(`${PACK}
      sim.route("/r", { body: (await pack("gzip")).subarray(0, 15), headers: { "content-encoding": "gzip" } });
      await failure((await fetch("/r")).text())`);
    expect(got).toBe("TypeError");
  });
});
