sim.route("/letter", { body: "Hello, {{name}}!" });

const fill = new TransformStream({
  transform(text, controller) {
    controller.enqueue(
      text.replaceAll("{{name}}", "Ana"),
    );
  },
});
const res = await fetch("/letter");
const filled = res.body
  .pipeThrough(new TextDecoderStream())
  .pipeThrough(fill);
let letter = "";
for await (const text of filled) letter += text;
console.log(letter);
