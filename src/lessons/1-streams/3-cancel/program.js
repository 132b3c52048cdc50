const news = new ReadableStream({
  start(controller) {
    for (const n of [1, 2, 3]) controller.enqueue(n);
  },
  cancel: (why) => console.log("source hears:", why),
});

const reader = news.getReader();
await reader.read();
await reader.cancel("seen enough");
console.log(await reader.read());
await reader.closed;
console.log("closed fulfils");
