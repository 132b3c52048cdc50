// A Node-style sink: holds 2 chunks, drains in 500 ms.
const file = {
  held: 0,
  write: () => ++file.held < 2,
  once: (drain, go) =>
    setTimeout(() => go((file.held = 0)), 500),
};

const res = await fetch("/data.bin"); // 4 chunks
for await (const chunk of res.body) {
  if (file.write(chunk)) continue;
  console.log("full");
  await new Promise((go) => file.once("drain", go));
  console.log("drain");
}
