sim.route("/menu", {
  body: "tea 2 €\ncrêpe 5 €\nsoup 4 €\n",
  chunkSize: 7,
});

const res = await fetch("/menu");
let rest = "";
for await (const text of res.textStream()) {
  const lines = (rest + text).split("\n");
  rest = lines.pop();
  for (const line of lines) console.log(line);
}
if (rest) console.log(rest);
