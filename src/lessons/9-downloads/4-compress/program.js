const words = ["one ", "two ", "three"];
const live = new ReadableStream({
  async pull(controller) {
    await new Promise((go) => setTimeout(go, 100));
    controller.enqueue(words.shift());
    if (words.length === 0) controller.close();
  },
});
const received = live
  .pipeThrough(new TextEncoderStream())
  .pipeThrough(new CompressionStream("gzip"))
  .pipeThrough(new DecompressionStream("gzip"))
  .pipeThrough(new TextDecoderStream());
for await (const text of received)
  console.log(text, "at", performance.now(), "ms");
