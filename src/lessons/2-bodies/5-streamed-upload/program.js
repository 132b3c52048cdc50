sim.route("POST /old", { redirect: "/new" });

const body = new Blob(["two teas"]).stream();
try {
  const res = await fetch("/old", {
    method: "POST",
    body,
    duplex: "half",
  });
  console.log(res.status, await res.text());
} catch (error) {
  console.log(error.name);
}
