sim.route("POST /orders", ({ count, body }) =>
  count < 3 ? { status: 503 } : { body: `Got ${body}` },
);

const init = { method: "POST", body: "two teas" };
const order = () => new Request("/orders", init);
let res = await fetch(order());
for (let n = 1; res.status === 503 && n < 9; n++) {
  await res.body?.cancel();
  await new Promise((go) => setTimeout(go, n * 100));
  res = await fetch(order());
}
if (!res.ok) throw new Error(`HTTP ${res.status}`);
console.log(await res.text());
