const cache = await caches.open("v1");
const ask = (language, user) =>
  new Request("/hello", {
    headers: { "accept-language": language, user },
  });

const headers = { vary: "accept-language" };
const res = new Response("Hola, Ana", { headers });
await cache.put(ask("es", "ana"), res);

const english = await cache.match(ask("en", "ana"));
console.log("English:", await english?.text());
const ben = await cache.match(ask("es", "ben"));
console.log("Ben:", await ben?.text());
