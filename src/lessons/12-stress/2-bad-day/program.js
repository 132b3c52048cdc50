const cache = await caches.open("v1");
try {
  const res = await fetch("/rivers.json");
  await cache.put("/rivers.json", res);
  console.log("Ready to work offline");
} catch {
  console.log("The download failed");
}
