const res = await fetch("/film.mp4");
if (!res.ok) throw new Error(`HTTP ${res.status}`);

const copy = res.clone();
const reader = copy.body.getReader();
const { value } = await reader.read();
console.log("First chunk:", value.length, "bytes");

const cache = await caches.open("v1");
await cache.put("/film.mp4", res);
