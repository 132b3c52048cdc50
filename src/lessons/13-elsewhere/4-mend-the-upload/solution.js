sim.route("POST /log", ({ body }) => ({ body }));

async function* readings() {
  for (const degrees of [18, 19, 21]) {
    await new Promise((go) => setTimeout(go, 100));
    yield `${degrees} °C;`;
  }
}

const generator = readings();
const text = new ReadableStream({
  async pull(controller) {
    const { done, value } = await generator.next();
    if (done) controller.close();
    else controller.enqueue(value);
  },
  cancel: () => generator.return(),
});
const res = await fetch("/log", {
  method: "POST",
  body: text.pipeThrough(new TextEncoderStream()),
  duplex: "half",
});
if (!res.ok) throw new Error(`HTTP ${res.status}`);
console.log(await res.text());
