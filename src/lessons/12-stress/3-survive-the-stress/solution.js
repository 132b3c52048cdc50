const res = await fetch("/rivers.ndjson");
if (!res.ok) throw new Error(`HTTP ${res.status}`);
const decoder = new TextDecoderStream();
let total = 0;
function add(line) {
  if (line.trim()) total += JSON.parse(line).km;
}
let rest = "";
for await (const text of res.body.pipeThrough(decoder)) {
  const lines = (rest + text).split("\n");
  rest = lines.pop();
  lines.forEach(add);
}
add(rest);
console.log("Total:", total, "km");
