const letters = new ReadableStream({
  start(controller) {
    for (const letter of "abc")
      controller.enqueue(letter);
  },
});

const first = letters.getReader();
first.closed.catch(() => console.log("closed rejects"));
await first.read();
first.releaseLock();

const second = letters.getReader();
const { value } = await second.read();
console.log("second gets", value);
