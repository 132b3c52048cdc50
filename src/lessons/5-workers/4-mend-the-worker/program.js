self.onfetch = (event) => event.respondWith(load(event));
async function load({ request }) {
  const hit = await caches.match(request);
  if (hit) return hit;
  const res = await fetch(request);
  if (res.status !== 200) return res;
  const cache = await caches.open("v1");
  await cache.put(request, res);
  return res;
}

console.log(await sim.visit("/site.css"));
await new Promise((go) => setTimeout(go, 1000));
sim.offline();
console.log(await sim.visit("/site.css"));
