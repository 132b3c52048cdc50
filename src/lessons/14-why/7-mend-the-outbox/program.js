sim.route("POST /send", ({ body }) => ({ body }));
const outbox = await caches.open("outbox");
const post = (body) =>
  new Request("/send", { method: "POST", body });

sim.offline();
for (const text of ["hi", "bye"]) {
  await fetch(post(text)).catch(() =>
    outbox.put(post(text), new Response()),
  );
}

sim.offline(false);
for (const key of await outbox.keys()) {
  const res = await fetch(key);
  if (!res.ok) throw new Error(`HTTP ${res.status}`);
  console.log("sent:", await res.text());
  await outbox.delete(key);
}
