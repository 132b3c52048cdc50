const cache = await caches.open("v1");
const key = new Request("/score");

await cache.put(key, new Response("1-0"));
try {
  await cache.put(key, new Response("2-0"));
  console.log("updated");
} catch (error) {
  console.log(error.name);
}
