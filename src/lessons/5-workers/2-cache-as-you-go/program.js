self.onfetch = (event) => event.respondWith(load(event));
async function load(event) {
  const cache = await caches.open("v1");
  const hit = await cache.match(event.request);
  if (hit) return hit;
  const res = await fetch(event.request);
  if (res.status !== 200) return res;
  const copy = res.clone();
  event.waitUntil(cache.put(event.request, copy));
  return res;
}

await sim.visit("/site.css");
await new Promise((go) => setTimeout(go, 1000));
sim.offline();
console.log(await sim.visit("/site.css"));
