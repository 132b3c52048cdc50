const letters = new ReadableStream({
  start(controller) {
    controller.enqueue("a");
    controller.enqueue("b");
    controller.close();
  },
});

const reader = letters.getReader();
console.log(await reader.read());
console.log(await reader.read());
console.log(await reader.read());
