/** What a first visit opens on: one response, cloned, on its way to both a page and a cache. */
export const WELCOME_PROGRAM = `// One download, two destinations.
// Edit this, or paste your own code.
self.onfetch = (event) => {
  event.respondWith(load(event));
};

async function load(event) {
  const res = await fetch("/film.mp4");
  const copy = res.clone();
  const cache = await caches.open("v1");
  event.waitUntil(cache.put(res.url, copy));
  return res;
}

// The page reads more slowly than the
// cache, so its branch fills up.
sim.pageSpeed(1_200_000);
const { bytes } = await sim.visit("/film.mp4");
console.log("The page got", bytes, "bytes");
`;
