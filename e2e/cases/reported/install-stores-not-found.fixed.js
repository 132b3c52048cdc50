sim.route("/style.css", { status: 404, body: "<h1>Not found</h1>" });

async function precache(url) {
  const cache = await caches.open("site");
  const response = await fetch(url);
  if (!response.ok) return await response.body.cancel();
  await cache.put(url, response);
}
self.addEventListener("install", (event) => event.waitUntil(Promise.all(["/index.html", "/style.css"].map(precache))));
