sim.route("/menu", {
  body: "tea 2 €\ncrêpe 5 €\nsoup 4 €\n",
  chunkSize: 7,
});

const res = await fetch("/menu");
if (!res.ok) throw new Error(`HTTP ${res.status}`);
for await (const chunk of res.body) {
  const text = new TextDecoder().decode(chunk);
  for (const line of text.split("\n")) {
    if (line) console.log(line);
  }
}
