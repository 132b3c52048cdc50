const cache = await caches.open("v1");
const key = new Request("/site.css");
const res = await fetch(key);

await cache.put(key, res);
console.log("key:", key.bodyUsed, "res:", res.bodyUsed);

await cache
  .put("/spare.css", res)
  .catch((error) => console.log(error.name));
