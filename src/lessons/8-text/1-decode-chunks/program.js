// "€" is bytes 3, 4 and 5. The first chunk has 4 bytes.
sim.route("/price", { body: "9 € each", chunkSize: 4 });
const res = await fetch("/price");

const decoder = new TextDecoder();
let wrong = "";
let right = "";
for await (const chunk of res.body) {
  wrong += new TextDecoder().decode(chunk);
  right += decoder.decode(chunk, { stream: true });
}
right += decoder.decode();
console.log("wrong:", wrong);
console.log("right:", right);
