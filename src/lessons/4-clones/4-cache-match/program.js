sim.route("/hello", { body: "hello" });
const cache = await caches.open("v1");
await cache.add("/hello");

const first = await cache.match("/hello");
console.log(await first.text());

const second = await cache.match("/hello");
console.log("second:", second && second.bodyUsed);
console.log(await second.text());
