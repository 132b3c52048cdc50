// The install notices a 404, logs it, and stores it all the same.
// Modelled on https://github.com/chaxus/ran/pull/400
sim.route("/style.css", { status: 404, body: "<h1>Not found</h1>" });

async function precache(url) {
  const cache = await caches.open("site");
  const response = await fetch(url);
  if (!response.ok) console.log("could not fetch", url);
  await cache.put(url, response); // effect
}
self.addEventListener("install", (event) => event.waitUntil(Promise.all(["/index.html", "/style.css"].map(precache))));
