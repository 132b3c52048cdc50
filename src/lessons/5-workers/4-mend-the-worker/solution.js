self.onfetch = (event) => event.respondWith(load(event));
async function load(event) {
  const hit = await caches.match(event.request);
  if (hit) return hit;
  const res = await fetch(event.request);
  if (res.status !== 200) return res;
  const cache = await caches.open("v1");
  event.waitUntil(cache.put(event.request, res.clone()));
  return res;
}

console.log(await sim.visit("/site.css"));
await new Promise((go) => setTimeout(go, 1000));
sim.offline();
console.log(await sim.visit("/site.css"));
