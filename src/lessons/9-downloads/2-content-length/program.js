sim.route("/poem.txt", {
  body: "The river runs. ".repeat(25), // 400 bytes
  headers: { "content-encoding": "gzip" },
});

const res = await fetch("/poem.txt");
const total = Number(res.headers.get("content-length"));
let done = 0;
for await (const chunk of res.body) done += chunk.length;

console.log("read", done, "of", total, "bytes");
console.log(`${Math.round((done / total) * 100)}%`);
