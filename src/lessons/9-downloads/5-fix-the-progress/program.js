sim.route("/poem.txt", {
  body: "The river runs. ".repeat(25),
  headers: { "content-encoding": "gzip" },
});

const res = await fetch("/poem.txt");
if (!res.ok) throw new Error(`HTTP ${res.status}`);
const total = Number(res.headers.get("content-length"));
let done = 0;
for await (const chunk of res.body) {
  done += chunk.length;
  console.log(`${Math.round((done / total) * 100)}%`);
}
