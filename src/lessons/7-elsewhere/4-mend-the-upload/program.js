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
console.log(await res.text());
