self.addEventListener("fetch", (event) => {
  const refreshed = fetch(event.request).then((fresh) => {
    const copy = fresh.clone();
    event.waitUntil(caches.open("assets").then((cache) => cache.put(event.request, copy)));
    return fresh;
  });
  event.waitUntil(refreshed);
  event.respondWith(caches.match(event.request).then((stale) => stale || refreshed));
});
console.log(await sim.visit("/app.css").then(({ status }) => status, () => "network error"));
