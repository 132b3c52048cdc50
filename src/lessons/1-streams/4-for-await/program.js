const res = await fetch("/data.bin"); // 4 chunks

for await (const chunk of res.body) {
  console.log("got", chunk.length, "bytes");
  break;
}

const reader = res.body.getReader();
const { done } = await reader.read();
console.log("done:", done);
