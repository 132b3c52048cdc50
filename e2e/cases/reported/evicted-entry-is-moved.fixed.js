await (await caches.open("v1")).put("/app.js", new Response("app"));

async function carryOver(urls) {
  const [before, after] = [await caches.open("v1"), await caches.open("v2")];
  for (const url of urls) {
    const kept = await before.match(url);
    if (kept) await after.put(url, kept);
  }
}
self.addEventListener("install", (event) => event.waitUntil(carryOver(["/app.js", "/app.css"])));
