sim.route("/chat", {
  chunks: [
    "data: Hel",
    "lo\n\ndata: wide\n\nda",
    "ta: world\n\n",
  ],
});
let rest = "";
const events = new TransformStream({
  transform(text, controller) {
    const parts = (rest + text).split("\n\n");
    rest = parts.pop();
    for (const part of parts) controller.enqueue(part);
  },
});
const res = await fetch("/chat");
const reply = res.textStream().pipeThrough(events);
for await (const event of reply)
  console.log(event.slice(6));
