sim.route("POST /log", ({ body }) => ({ body }));

async function* readings() {
  for (const degrees of [18, 19, 21]) {
    await new Promise((go) => setTimeout(go, 100));
    yield `${degrees} °C;`;
  }
}

const res = await fetch("/log", {
  method: "POST",
  body: readings(),
});
if (!res.ok) throw new Error(`HTTP ${res.status}`);
console.log(await res.text());
