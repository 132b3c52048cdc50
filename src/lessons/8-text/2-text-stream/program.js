sim.route("/price", {
  body: "9 € each",
  chunkSize: 4, // € is bytes 3, 4 and 5
  headers: {
    "content-type": "text/plain;charset=latin1",
  },
});

const res = await fetch("/price");
for await (const piece of res.textStream()) {
  console.log(JSON.stringify(piece));
}
await res.text().catch((e) => console.log(e.name));
