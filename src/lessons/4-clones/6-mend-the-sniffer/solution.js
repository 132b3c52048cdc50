const res = await fetch("/film.mp4");
if (!res.ok) throw new Error(`HTTP ${res.status}`);

const copy = res.clone();
const reader = copy.body.getReader();
const { value } = await reader.read();
console.log("First chunk:", value.length, "bytes");
// This promise waits for res too, so await it later.
const cancelled = reader.cancel();

const cache = await caches.open("v1");
await Promise.all([
  cancelled,
  cache.put("/film.mp4", res),
]);
