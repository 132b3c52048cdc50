import { expect, test } from "vitest";
import { EventType } from "../../trace/events";
import { consoleLines, eventsOfType } from "../../trace/read";
import { outputOf, runInTest } from "../test-support/run";
import { samplesIn } from "../test-support/samples";

const CACHING = samplesIn("service-workers.md").filter(({ output }) => output.startsWith("miss"));

test.each(CACHING)("$title shows a miss and then a hit, to two pages", async ({ source }) => {
  const trace = await runInTest(source);
  const found = Array.from(eventsOfType(trace, EventType.Lookup), ({ value }) => value);
  // Until a cache is opened there is no node to ask, so that miss is told in a remark.
  const missedEarly = trace.details.some(({ type, text }) => type === "text" && text.endsWith("a miss."));
  expect([missedEarly ? 0 : found.at(0), found.at(-1)]).toEqual([0, 1]);
  expect(trace.nodes.filter(({ kind }) => kind === "page")).toHaveLength(2);
});

test("install and activate come first, and each waits for its waitUntil()", async () => {
  const output = await outputOf(`
    const say = (event) => console.log(event.type, performance.now());
    oninstall = onactivate = (event) => { say(event); event.waitUntil(new Promise((r) => setTimeout(r, 100))); };
    onfetch = (event) => { say(event); event.respondWith(new Response()); };`);
  expect(output).toEqual(["install 0", "activate 100", "fetch 200", "fetch 1200"]);
});

test("sim.visit() takes the place of the two visits, and the page reads at the speed that is set", async () => {
  const output = await outputOf(`
    onfetch = (event) => { console.log(event.request.destination); event.respondWith(new Response(new Uint8Array(500))); };
    sim.pageSpeed(250);
    console.log(await sim.visit("/film.mp4"), performance.now());`);
  expect(output).toEqual(["video", "{ status: 200, bytes: 500 } 2000"]);
});

test("a request that no handler answers goes to the network", async () => {
  const output = await outputOf(`
    addEventListener("fetch", ({ request }) => console.log(request.method, request.mode));
    sim.route("/send", ({ body }) => ({ status: 201, body }));
    console.log(await sim.visit("/send", { method: "POST", body: "abc" }));`);
  expect(output).toEqual(["POST cors", "{ status: 201, bytes: 3 }"]);
});

test("the first respondWith() stops later listeners", async () => {
  const output = await outputOf(`
    addEventListener("fetch", { handleEvent: (event) => event.respondWith(new Response("a")) });
    addEventListener("fetch", () => console.log("second listener"));
    console.log((await sim.visit("/")).bytes);`);
  expect(output).toEqual(["1"]);
});

test.each([
  ["respondWith() after an await", "await caches.open('a'); event.respondWith(new Response());"],
  ["a second respondWith()", "event.respondWith(new Response()); event.respondWith(new Response());"],
  ["waitUntil() after the event", "await caches.open('a'); event.waitUntil(1);"],
])("%s is an InvalidStateError", async (_, body) => {
  const { end } = await runInTest(`onfetch = async (event) => { ${body} };`);
  expect(end.message).toMatch(/^Uncaught InvalidStateError/);
});

test.each([
  ["nothing", "Promise.resolve()"],
  ["a network error", "Response.error()"],
  ["a used response", "fetch('/').then(async (response) => (await response.text(), response))"],
])("a page that is given %s fails to load", async (_, answer) => {
  const handler = `onfetch = (event) => event.respondWith(${answer});`;
  expect(await outputOf(`${handler} await sim.visit("/").catch((e) => console.log(e.name));`)).toEqual(["TypeError"]);
  expect(await outputOf(handler)).toEqual(Array(2).fill(expect.stringMatching(/^The page could not load .*TypeError/)));
});

test("a failed install is recorded, and no visit follows", async () => {
  const trace = await runInTest(`
    sim.route("/gone", { status: 404 });
    oninstall = (event) => event.waitUntil(caches.open("a").then((cache) => cache.addAll(["/", "/gone"])));
    onfetch = (event) => event.respondWith(new Response());`);
  const { error } = trace.details.find(({ hazard }) => hazard === "wait-until-rejected");
  expect(trace.details[error].name).toBe("TypeError");
  expect(trace.nodes.filter(({ kind }) => kind === "page")).toEqual([]);
});

test("a response that never comes is a stall", async () => {
  const { end } = await runInTest("onfetch = (event) => event.respondWith(new Promise(() => {}));");
  expect(end.kind).toBe("stalled");
});

test.each(["new Response('a').text()", "new Promise((resolve) => setTimeout(resolve))"])(
  "respondWith() is too late after awaiting %s",
  async (work) => {
    const output = await outputOf(`
      onfetch = async (event) => {
        await ${work};
        try { event.respondWith(new Response()); } catch (error) { console.log(error.name); }
      };
      await sim.visit("/");`);
    expect(output).toEqual(["InvalidStateError"]);
  },
);

test.each([
  [`"https://cdn.example/a", { mode: "no-cors" }`, `"/api/a"`, `"/a.png"`],
  [`"https://cdn.example/a", { mode: "no-cors" }`, `"/"`, `"https://cdn.example/a"`],
  [`"https://cdn.example/a"`, `"/api/a", { mode: "same-origin" }`, `"/api/a"`],
  [`"/old", { redirect: "manual" }`, `"/api/a"`, `"/api/a", { redirect: "manual" }`],
  [`"/old"`, `"/api/a", { redirect: "error" }`, `"/api/a"`],
])("fetch(%s) cannot answer %s, but can answer %s", async (fetched, refused, accepted) => {
  const output = await outputOf(`
    sim.route("/old", { redirect: "/new" });
    onfetch = (event) => event.respondWith(fetch(${fetched}));
    const outcome = (visit) => visit.then(() => "loaded", (error) => error.name);
    console.log(await outcome(sim.visit(${refused})), await outcome(sim.visit(${accepted})));`);
  expect(output).toEqual(["TypeError loaded"]);
});

test("a navigation refuses a precached page that came through a redirect, and a fetch() takes it", async () => {
  const output = await outputOf(`sim.route("/offline.html", { redirect: "/offline/" });
    oninstall = (event) => event.waitUntil(caches.open("a").then((cache) => cache.add("/offline.html")));
    onfetch = (event) => { console.log(event.request.redirect); event.respondWith(caches.match("/offline.html")); };
    for (const url of ["/page.html", "/api/a"]) console.log(await sim.visit(url).then(({ status }) => status, ({ name }) => name));`);
  expect(output).toEqual(["manual", "TypeError", "follow", "200"]);
});

test.each(['Response.redirect("/new.html")', "fetch(event.request)"])(
  "a navigation follows the redirect in %s with a new fetch event",
  async (answer) => {
    const output = await outputOf(`sim.route("/old.html", { redirect: "/new.html" });
      onfetch = (event) => {
        console.log(new URL(event.request.url).pathname);
        event.respondWith(event.request.url.endsWith("old.html") ? ${answer} : new Response("new"));
      };
      console.log(await sim.visit("/old.html"));`);
    expect(output).toEqual(["/old.html", "/new.html", "{ status: 200, bytes: 3 }"]);
  },
);

test("a rejection under waitUntil() leaves the worker alive, and an exception ends the run as an error in the end", async () => {
  const visits = `for (const url of ["/api/a", "/api/b"]) console.log((await sim.visit(url)).status);`;
  for (const [fault, kind] of [
    ["event.waitUntil(Promise.reject(new Error()))", "finished"],
    ["throw new Error()", "error"],
  ]) {
    const trace = await runInTest(`onfetch = (event) => { event.respondWith(new Response()); ${fault}; }; ${visits}`);
    expect([consoleLines(trace).map(({ text }) => text), trace.end.kind]).toEqual([["200", "200"], kind]);
  }
});
