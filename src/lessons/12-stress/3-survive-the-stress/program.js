const res = await fetch("/rivers.ndjson");
const decoder = new TextDecoder();
let total = 0;
for await (const chunk of res.body) {
  const river = JSON.parse(decoder.decode(chunk));
  total += river.km;
}
console.log("Total:", total, "km");
