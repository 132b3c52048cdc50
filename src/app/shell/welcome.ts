/** What a first visit opens on: one response, cloned, on its way to both a page and a cache. */
export const WELCOME_PROGRAM = `// One download, two destinations.
// Edit this, or paste your own code.
self.onfetch = (event) => {
  event.respondWith(load(event));
};

async function load(event) {
  const cache = await caches.open("v1");
  const res = await fetch("/film.mp4");
  const copy = res.clone();
  event.waitUntil(cache.put("/film.mp4", copy));
  return res;
}
`;
