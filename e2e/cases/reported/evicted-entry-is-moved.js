// An install copies entries from the old cache, and one of them has been evicted.
// Modelled on https://github.com/LeComptoirDesPharmacies/offline-plugin/pull/25
await (await caches.open("v1")).put("/app.js", new Response("app"));

async function carryOver(urls) {
  const [before, after] = [await caches.open("v1"), await caches.open("v2")];
  for (const url of urls) {
    const kept = await before.match(url); // cause
    await after.put(url, kept); // effect
  }
}
self.addEventListener("install", (event) => event.waitUntil(carryOver(["/app.js", "/app.css"])));
