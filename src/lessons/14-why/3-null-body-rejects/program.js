sim.route("/saved", { body: "ok" });
sim.route("/deleted", { status: 204 });

async function show(url) {
  const res = await fetch(url);
  const text = await res.text().catch((e) => e.name);
  console.log(url, JSON.stringify(text));
}
await show("/saved");
await show("/deleted");
