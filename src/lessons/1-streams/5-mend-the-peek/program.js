const res = await fetch("/data.bin");
if (!res.ok) throw new Error(`HTTP ${res.status}`);

const reader = res.body.getReader();
const { value } = await reader.read();
let total = value?.length ?? 0;
console.log("Started");

for await (const chunk of res.body) {
  total += chunk.length;
}
console.log("Total:", total, "bytes");
