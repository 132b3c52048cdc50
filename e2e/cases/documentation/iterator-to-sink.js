// Wraps an async iterator in a ReadableStream
function iteratorToStream(iterator) {
  return new ReadableStream({
    async pull(controller) {
      const { value, done } = await iterator.next();

      if (value) {
        controller.enqueue(value);
      }
      if (done) {
        controller.close();
      }
    },
  });
}

async function* words() {
  for (const word of ["one", "two", "three", "four", "five"]) {
    console.log(`made ${word}`);
    yield word;
  }
}

const upperCase = new TransformStream({
  transform(chunk, controller) {
    controller.enqueue(chunk.toUpperCase());
  },
});

const list = document.querySelector("ul");
const queuingStrategy = new CountQueuingStrategy({ highWaterMark: 1 });
const slowSink = new WritableStream(
  {
    // Takes its time over each chunk
    write(chunk) {
      return new Promise((resolve, reject) => {
        setTimeout(() => {
          const listItem = document.createElement("li");
          listItem.textContent = `Chunk written: ${chunk}`;
          list.appendChild(listItem);
          resolve();
        }, 500);
      });
    },
    close() {
      console.log("Sink closed");
    },
    abort(err) {
      console.log("Sink error:", err);
    },
  },
  queuingStrategy,
);

iteratorToStream(words())
  .pipeThrough(upperCase)
  .pipeTo(slowSink)
  .then(() => console.log("All data successfully written!"))
  .catch((e) => console.error("Something went wrong!", e));
