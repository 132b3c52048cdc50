title: Writing with a writer
description: What writer.write() does when a WritableStream is full, and when the data is really saved.
prose: |
  You can put chunks into a writable stream without a pipe. `getWriter()` locks the stream and gives you a
  **writer**, which has `write()`, `close()` and `abort()`.

  This stream has a high-water mark of 1, and its sink needs 100 ms for each row. The program writes four rows
  without waiting.
prediction:
  question: What does `write()` do when the stream is full?
  options:
    - id: queues
      text: It adds the row to the queue anyway
      if: { output: ["desiredSize: -3", saved after 400 ms] }
    - id: throws
      text: It fails with an error
      if: { happens: [{ event: Refuse }] }
    - id: drops
      text: It throws the row away
      if: { happens: [{ event: Discard }] }
  answer: queues
  why: "`write()` accepts every chunk, so a fast loop can fill the memory. `desiredSize` tells you that the stream is full, but your code must do the waiting."
notes:
  - at: { event: Log, text: desiredSize }
    text: All four rows are in the queue, which is three more than the stream wants. Nothing has been saved yet.
  - at: { event: Log, text: saved }
    text: The promise from `close()` is fulfilled only when the sink has finished. Await it before you report success.
findings: [ignored-backpressure]
links:
  - { text: write(), url: "https://streams.spec.whatwg.org/#default-writer-write" }
  - { text: desiredSize, url: "https://streams.spec.whatwg.org/#default-writer-desired-size" }
