sim.route("/news", { chunks: ["a", "bb"], delay: 300 });
const res = await fetch("/news");
const reader = res.body.getReader();

const timeout = new Promise((go) =>
  setTimeout(go, 100, "too slow"),
);
console.log(await Promise.race([reader.read(), timeout]));

const { value } = await reader.read();
console.log("length:", value.length);
