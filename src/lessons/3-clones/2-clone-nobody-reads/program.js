sim.route("/film.mp4", { chunkSize: 500_000 });

const res = await fetch("/film.mp4");
const copy = res.clone();
const cache = await caches.open("v1");
await cache.put("/film.mp4", res);
