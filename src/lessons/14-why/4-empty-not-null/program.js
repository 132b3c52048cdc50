sim.route("/deleted", { status: 204 });
const res = await fetch("/deleted");

// Pass the reply on, with one more header.
try {
  const headers = { "x-seen": "yes" };
  const { body, status } = res;
  const next = new Response(body, { status, headers });
  console.log("passed on", next.status);
} catch (error) {
  console.log(error.name);
}
