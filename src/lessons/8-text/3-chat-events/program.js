const wire = "data: Hel|lo\n\ndata: to\n\nda|ta: you\n\n";
sim.route("/chat", { chunks: wire.split("|") });
let rest = "";
const events = new TransformStream({
  transform(text, controller) {
    const parts = (rest + text).split("\n\n");
    rest = parts.pop();
    for (const part of parts) controller.enqueue(part);
  },
});
const res = await fetch("/chat");
const reply = res.body
  .pipeThrough(new TextDecoderStream())
  .pipeThrough(events);
for await (const event of reply)
  console.log(event.slice("data: ".length));
