import { expect, test } from "vitest";
import { outputOf } from "../../runtime/test-support/run";

const withCache = (program) =>
  outputOf(`
    const cache = await caches.open("v1");
    const paths = async (...query) => (await cache.keys(...query)).map(({ url }) => url.replace(location.origin, "")).join();
    ${program}`);

test("Vary keeps an entry for each value of the header", async () => {
  const output = await withCache(`
    const asking = (language) => new Request("/a", { headers: { "accept-language": language } });
    for (const language of ["de", "fr", "de"]) {
      await cache.put(asking(language), new Response(language, { headers: { vary: "Accept-Language" } }));
    }
    console.log(await (await cache.match(asking("fr"))).text(), await cache.match(asking("it")));
    console.log((await cache.matchAll(asking("it"), { ignoreVary: true })).length);`);
  expect(output).toEqual(["fr undefined", "2"]);
});

test("a query can ignore the search and the method, and always ignores the fragment", async () => {
  const output = await withCache(`
    for (const url of ["/a?x=1", "/a?x=2", "/b"]) await cache.put(url, new Response());
    const post = new Request("/b", { method: "POST", body: "mail" });
    console.log(await paths("/a", { ignoreSearch: true }), await paths("/b#top"));
    console.log(await paths(post), await paths(post, { ignoreMethod: true }), post.bodyUsed);
    console.log(await cache.delete("/a", { ignoreSearch: true }), await cache.delete("/a"), await paths());`);
  expect(output).toEqual(["/a?x=1,/a?x=2 /b", " /b false", "true false /b"]);
});

test("addAll() stores everything or nothing", async () => {
  const output = await withCache(`
    sim.route("/gone.css", { status: 404 });
    for (const urls of [["/a.html", "/gone.css"], ["/a.html", "/a.html"], ["/a.html", "/b.json"]]) {
      console.log(await cache.addAll(urls).catch((error) => error.name), await paths());
    }`);
  expect(output).toEqual(["TypeError ", "InvalidStateError ", "undefined /a.html,/b.json"]);
});

test("put() stores nothing of a body that fails, and takes some time", async () => {
  const output = await withCache(`
    const failing = new ReadableStream({ pull: (controller) => controller.error("lost") });
    console.log(await cache.put("/a", new Response(failing)).catch(String), await paths());
    const start = performance.now();
    await cache.put("/b", new Response("b"));
    console.log(performance.now() > start);`);
  expect(output).toEqual(["lost ", "true"]);
});

test("caches.match() searches the caches in the order of their making", async () => {
  const output = await withCache(`
    await (await caches.open("v2")).put("/a", new Response("second"));
    await cache.put("/a", new Response("first"));
    const text = async (options) => (await caches.match("/a", options)).text();
    console.log(await text(), await text({ cacheName: "v2" }), await caches.delete("v1"), await text());`);
  expect(output).toEqual(["first second true second"]);
});

test("a query whose method rules out a match is answered at once", async () => {
  const output = await withCache(`
    const post = new Request("/a", { method: "POST" });
    const start = performance.now();
    console.log(await cache.match(post), await cache.keys(post), await cache.delete(post), performance.now() - start);`);
  expect(output).toEqual(["undefined [] false 0"]);
});
