sim.route("/notes.txt", { failAfter: 2 });

const res = await fetch("/notes.txt");
const file = new WritableStream({
  write: (chunk) => console.log("write", chunk.length),
  close: () => console.log("close"),
  abort: () => console.log("abort"),
});
await res.body
  .pipeTo(file)
  .catch((error) => console.log(error.name));
