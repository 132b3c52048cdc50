sim.route("POST /old", { redirect: "/new" });
sim.route("POST /new", ({ body }) => ({
  body: `/new got "${body}"`,
}));

const order = new Request("/old", {
  method: "POST",
  body: "two teas",
});
const res = await fetch(order);
console.log("bodyUsed:", order.bodyUsed);
console.log(await res.text());
