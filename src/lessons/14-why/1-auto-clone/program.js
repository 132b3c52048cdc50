sim.route("/film.mp4", { chunkSize: 500_000 });

const cache = await caches.open("v1");
const res = await fetch("/film.mp4");
const copy = res.clone();
await Promise.all([
  cache.put("/film.mp4", copy),
  res.body.pipeTo(new WritableStream()),
]);
console.log("copy.bodyUsed:", copy.bodyUsed);
