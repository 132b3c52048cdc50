const res = await fetch("/rivers.ndjson");
const decoder = new TextDecoder();
const name = (c) => JSON.parse(decoder.decode(c)).name;

const reader = res.body.getReader();
const { value } = await reader.read();
console.log("Longest:", name(value));

for await (const chunk of res.body) {
  console.log("Then:", name(chunk));
}
