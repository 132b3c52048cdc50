sim.route("POST /send", ({ body }) => ({ body }));
const outbox = await caches.open("outbox");
const post = { method: "POST", body: "dear all" };
const mail = new Request("/send", post);

sim.offline();
const kept = outbox.put(mail, new Response());
await kept.catch((error) => console.log(error.name));

sim.offline(false);
for (const stored of await outbox.keys()) {
  const res = await fetch(stored);
  console.log("sent:", await res.text());
}
