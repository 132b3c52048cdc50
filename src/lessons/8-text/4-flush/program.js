sim.route("/list", { chunks: ["tea\nso", "up\ncake"] });
let rest = "";
const lines = new TransformStream({
  transform(text, controller) {
    const parts = (rest + text).split("\n");
    rest = parts.pop();
    for (const line of parts) controller.enqueue(line);
  },
  flush(controller) {
    if (rest) controller.enqueue(rest);
  },
});
const res = await fetch("/list");
const list = res.body
  .pipeThrough(new TextDecoderStream())
  .pipeThrough(lines);
for await (const line of list) console.log(line);
