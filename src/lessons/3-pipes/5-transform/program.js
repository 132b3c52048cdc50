const words = new ReadableStream({
  start(controller) {
    for (const word of ["a", "b", "c"])
      controller.enqueue(word);
    controller.close();
  },
});
const shout = new TransformStream({
  transform(word, controller) {
    controller.enqueue(word.toUpperCase());
  },
});
const loud = words.pipeThrough(shout);

await new Promise((go) => setTimeout(go, 1000));
for await (const word of loud) console.log(word);
