const res = await fetch("/film.mp4");

const copy = res.clone();
const reader = copy.body.getReader();
const { value } = await reader.read();
console.log("First chunk:", value.length, "bytes");
// Not awaited: it settles only when res is finished too.
reader.cancel();

const cache = await caches.open("v1");
await cache.put("/film.mp4", res);
