sim.route("POST /send", ({ body }) => ({ body }));
const outbox = await caches.open("outbox");
const post = (body) =>
  new Request("/send", { method: "POST", body });

sim.offline();
for (const text of ["hi", "bye"]) {
  const key = `/outbox/${crypto.randomUUID()}`;
  await fetch(post(text)).catch(() =>
    outbox.put(key, new Response(text)),
  );
}

sim.offline(false);
for (const key of await outbox.keys()) {
  const kept = await outbox.match(key);
  const res = await fetch(post(await kept.text()));
  if (!res.ok) throw new Error(`HTTP ${res.status}`);
  console.log("sent:", await res.text());
  await outbox.delete(key);
}
