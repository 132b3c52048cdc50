sim.route("POST /orders", ({ count, body }) =>
  count < 3 ? { status: 503 } : { body: `Got ${body}` },
);

const order = new Request("/orders", {
  method: "POST",
  body: "two teas",
});
let res = await fetch(order);
while (res.status === 503) {
  res = await fetch(order);
}
console.log(await res.text());
