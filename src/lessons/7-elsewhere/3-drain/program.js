// A Node-style sink: full at two chunks, empty 500 ms later.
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
