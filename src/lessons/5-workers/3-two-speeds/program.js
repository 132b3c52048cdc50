sim.route("/film.mp4", { chunkSize: 500_000 });
sim.pageSpeed(3_000_000);

self.onfetch = (event) => event.respondWith(load(event));
async function load(event) {
  const cache = await caches.open("v1");
  const res = await fetch("/film.mp4");
  const copy = res.clone();
  event.waitUntil(cache.put("/film.mp4", copy));
  return res;
}

await sim.visit("/film.mp4");
