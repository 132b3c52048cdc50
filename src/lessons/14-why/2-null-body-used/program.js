const cache = await caches.open("v1");
const key = new Request("/seen");

await cache.put(key, new Response());
try {
  await cache.put(key, new Response());
  console.log("updated");
} catch (error) {
  console.log(error.name);
}
