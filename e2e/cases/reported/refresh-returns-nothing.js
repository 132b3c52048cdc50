// The network branch of stale-while-revalidate stores the response and forgets to return it.
// Modelled on https://github.com/GoogleChrome/web.dev/issues/8110
self.addEventListener("fetch", (event) => {
  const refreshed = fetch(event.request).then((fresh) => { // cause
    const copy = fresh.clone();
    event.waitUntil(caches.open("assets").then((cache) => cache.put(event.request, copy)));
  });
  event.waitUntil(refreshed);
  event.respondWith(caches.match(event.request).then((stale) => stale || refreshed)); // effect
});
console.log(await sim.visit("/app.css").then(({ status }) => status, () => "network error"));
