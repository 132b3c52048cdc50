sim.route("/menu", {
  body: "tea 2 €\ncrêpe 5 €\nsoup 4 €\n",
  chunkSize: 7,
});

const res = await fetch("/menu");
if (!res.ok) throw new Error(`HTTP ${res.status}`);
const decoder = new TextDecoderStream();
let rest = "";
for await (const text of res.body.pipeThrough(decoder)) {
  const lines = (rest + text).split("\n");
  rest = lines.pop();
  for (const line of lines) console.log(line);
}
if (rest) console.log(rest);
