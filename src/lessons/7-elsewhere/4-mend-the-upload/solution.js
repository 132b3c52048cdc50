sim.route("POST /log", ({ body }) => ({ body }));

async function* readings() {
  for (const degrees of [18, 19, 21]) {
    await new Promise((go) => setTimeout(go, 100));
    yield `${degrees} °C;`;
  }
}

const text = ReadableStream.from(readings());
const res = await fetch("/log", {
  method: "POST",
  body: text.pipeThrough(new TextEncoderStream()),
  duplex: "half",
});
console.log(await res.text());
