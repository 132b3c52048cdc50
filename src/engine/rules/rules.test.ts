import { describe, expect, it } from "vitest";
import { outputOf } from "../../runtime/test-support/run";
import { RULE_NAMES, type RuleName } from "../../trace/rules";

const HELPERS = `const attempt = async (action) => { try { return await action(); } catch (error) { return error.name; } };
const log = (...values) => console.log(values.map(String).join(" "));
const bytes = (text) => new TextEncoder().encode(text);
const cache = await caches.open("v1");
const post = (body, url = "/send") => new Request(url, { method: "POST", body });
sim.route("/echo", ({ body }) => ({ body }));
sim.route("/gone", { status: 204 });`;

const FOREIGN = `const foreign = (chunks, end = () => ({ done: true })) => ({
  pipeThrough() {},
  getReader: () => ({
    read: async () => (chunks.length > 0 ? { done: false, value: chunks.shift() } : end()),
    cancel: async (reason) => log("cancelled", reason),
    releaseLock() {},
  }),
});`;

/** A program, what it prints under its rule, and what it prints under the standard. Lines are joined by " | ". */
type Trial = [what: string, source: string, underRule: string, underStandard: string];

const TRIALS: Record<RuleName, Trial[]> = {
  "auto-clone": [
    [
      "fetch() can send one request twice",
      `const request = post("hi", "/echo");
      for (const _ of [1, 2]) log(await attempt(async () => (await fetch(request)).text()), request.bodyUsed);`,
      "hi false | hi false",
      "hi true | TypeError true",
    ],
    [
      "respondWith() leaves its response readable",
      `const response = new Response("page");
      self.onfetch = (event) => event.respondWith(response);
      log((await sim.visit("/")).bytes, await attempt(() => response.text()));`,
      "4 page",
      "4 TypeError",
    ],
    [
      "put() leaves a streamed response readable, and still refuses a used one",
      `const response = await fetch("/a.bin");
      await cache.put("/a", response);
      log(await attempt(async () => (await response.bytes()).length), await attempt(() => cache.put("/b", response)));`,
      "65536 TypeError",
      "TypeError TypeError",
    ],
    [
      "new Request() and text() still use a body up",
      `const request = post("hi"), copy = new Request(request);
      await copy.text();
      log(request.bodyUsed, copy.bodyUsed);`,
      "true true",
      "true true",
    ],
  ],
  "null-body-used": [
    [
      "text() uses up no body",
      `const none = new Response();
      await none.text();
      log(none.body, none.bodyUsed, await attempt(async () => (await none.text()).length), await attempt(() => none.clone().ok));`,
      "null true TypeError TypeError",
      "null false 0 true",
    ],
    [
      "a GET request can be fetched only once",
      `const request = new Request("/gone");
      for (const _ of [1, 2]) log(await attempt(async () => (await fetch(request)).status));`,
      "204 | TypeError",
      "204 | 204",
    ],
    [
      "textStream(), new Request() and add() use one up, but match() and clone() do not",
      `const [a, b, c, d] = [1, 2, 3, 4].map(() => new Request("/a.txt"));
      a.textStream(); new Request(b); await cache.add(c); await cache.match(d); d.clone();
      log(a.bodyUsed, b.bodyUsed, c.bodyUsed, d.bodyUsed);`,
      "true true true false",
      "false false false false",
    ],
  ],
  "null-body-rejects": [
    [
      "every consumer rejects, and marks nothing",
      `const request = new Request("/a");
      const calls = ["text", "bytes", "blob", "arrayBuffer"].map((name) => request[name]().then(() => "ok", (error) => error.name));
      log(...(await Promise.all(calls)), request.bodyUsed);`,
      "TypeError TypeError TypeError TypeError false",
      "ok ok ok ok false",
    ],
    [
      "an empty body is still read, and a 204 can be fetched and stored but not read",
      `const gone = await fetch("/gone");
      await cache.put("/gone", gone.clone());
      log((await new Response("").text()).length, await attempt(async () => (await gone.text()).length));`,
      "0 TypeError",
      "0 0",
    ],
  ],
  "cache-post": [
    [
      "entries are told apart by method, and match() leaves the body alone",
      `await cache.put("/send", new Response("got"));
      await attempt(() => cache.put(post("mail"), new Response("posted")));
      const key = post("other");
      log(await (await cache.match(key))?.text(), await (await cache.match("/send")).text(), key.bodyUsed);
      log(await cache.delete(key), (await cache.keys()).length);`,
      "posted got false | true 1",
      "undefined got false | false 1",
    ],
    [
      "a stored request can be sent later, through a redirect",
      `sim.route("/old", { redirect: "/echo" });
      await attempt(() => cache.put(post("mail", "/old"), new Response()));
      for (const stored of await cache.keys()) log(await (await fetch(stored)).text());`,
      "mail",
      "",
    ],
    [
      "a used request is refused before the response is touched",
      `const request = post("mail"), response = new Response("sent");
      await request.text();
      log(await attempt(() => cache.put(request, response)), response.bodyUsed);`,
      "TypeError false",
      "TypeError false",
    ],
    [
      "add() keeps the request's body too",
      `await attempt(() => cache.add(post("mail", "/echo")));
      for (const stored of await cache.keys()) log(await stored.text(), await (await cache.match(post("", "/echo"))).text());`,
      "mail mail",
      "",
    ],
  ],
  "async-iterable-body": [
    [
      "it is read only as asked, and cancelling ends it",
      `async function* endless() { try { for (let n = 0; ; n++) { log("make", n); yield "x"; } } finally { log("ended"); } }
      const reader = new Response(endless()).body.getReader();
      log((await reader.read()).value.length);
      await reader.cancel();`,
      "make 0 | 1 | ended",
      "23",
    ],
    [
      "its error reaches the consumer, and a chunk of another kind fails",
      `async function* broken() { yield "a"; throw new RangeError(); }
      async function* numbers() { yield 1; }
      for (const body of [broken(), numbers()]) log(await attempt(() => new Response(body).text()));`,
      "RangeError | TypeError",
      "[object AsyncGenerator] | [object AsyncGenerator]",
    ],
    [
      "it can be uploaded, while iterables that are not async stay strings",
      `async function* parts() { yield "a"; yield bytes("b").buffer; yield ""; yield new DataView(bytes("c").buffer); }
      const init = { method: "POST", body: parts(), duplex: "half" };
      log(await (await fetch("/echo", init)).text(), await new Response(new Set("x")).text());`,
      "abc [object Set]",
      "[object AsyncGenerator] [object Set]",
    ],
  ],
  "foreign-streams": [
    [
      "it can be cloned, and hears of a cancel",
      `${FOREIGN}
      const response = new Response(foreign([bytes("a"), bytes("b")]));
      log(await response.clone().text(), await response.text());
      await new Response(foreign([bytes("a")])).body.cancel("enough");`,
      "ab ab | cancelled enough",
      "[object Object] [object Object]",
    ],
    [
      "its error reaches the consumer, and half the shape is not enough",
      `${FOREIGN}
      log(await attempt(() => new Response(foreign([], () => { throw new RangeError(); })).text()));
      log(await new Response({ getReader() {} }).text());`,
      "RangeError | [object Object]",
      "[object Object] | [object Object]",
    ],
    [
      "one that is locked is refused at once, as a native one is",
      `${FOREIGN}
      log(await attempt(() => new Response({ ...foreign([]), locked: true }).ok));`,
      "TypeError",
      "true",
    ],
  ],
  "empty-not-null": [
    [
      "a 204 has a body that is used once",
      `const gone = await fetch("/gone");
      log(gone.body === null, (await gone.clone().text()).length, await gone.text() === "", gone.bodyUsed);
      log(await attempt(async () => (await gone.text()).length));`,
      "false 0 true true | TypeError",
      "true 0 true false | 0",
    ],
    [
      "rebuilding a 204 from its body now fails, and a constructed one still has none",
      `const gone = await fetch("/gone");
      log(await attempt(() => new Response(gone.body, gone).status), new Response(null, { status: 204 }).body);`,
      "TypeError null",
      "204 null",
    ],
  ],
};

async function print(source: string, rules: RuleName[]): Promise<string> {
  return (await outputOf(`${HELPERS}\n${source}`, { rules })).join(" | ");
}

describe.each(RULE_NAMES)("%s", (rule) => {
  it.each(TRIALS[rule])("%s", async (_, source, underRule, underStandard) => {
    expect(await print(source, [])).toBe(underStandard);
    expect(await print(source, [rule])).toBe(underRule);
  });
});

describe("rules together", () => {
  it("auto-clone spares a key from null-body-used, and a request from cache-post", async () => {
    const source = `const keys = [new Request("/a"), post("mail")];
      for (const key of keys) await cache.put(key, new Response());
      log(...keys.map((key) => key.bodyUsed), await (await cache.keys())[1].text());`;
    expect(await print(source, ["auto-clone", "null-body-used", "cache-post"])).toBe("false false mail");
  });

  it("empty-not-null spares a 204 from null-body-rejects", async () => {
    const source = `log((await (await fetch("/gone")).text()).length);`;
    expect(await print(source, ["null-body-rejects", "empty-not-null"])).toBe("0");
  });

  it("all of them leave an ordinary program as it was", async () => {
    const source = `const response = await fetch(post("hi", "/echo"));
      await cache.put("/a", response.clone());
      log(await response.text(), await (await cache.match("/a")).text(), response.bodyUsed);`;
    expect(await print(source, [...RULE_NAMES])).toBe("hi hi true");
  });
});

it("async-iterable-body leaves arrays and boxed strings as strings, even with an async iterator", async () => {
  const program = `
    for (const value of [[1, 2], new String("boxed")]) {
      value[Symbol.asyncIterator] = async function* () { yield "read"; };
      console.log(await new Response(value).text());
    }`;
  expect(await outputOf(program, { rules: ["async-iterable-body"] })).toEqual(["1,2", "boxed"]);
});
