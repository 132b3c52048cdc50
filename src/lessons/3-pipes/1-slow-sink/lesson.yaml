title: Backpressure from a slow sink
description: How pipeTo(), the high-water mark and desiredSize make a fast source wait for a slow WritableStream.
prose: |
  A **writable stream** receives chunks. Its **sink** is the code that handles each one. `pipeTo()` makes a **pipe**,
  which moves chunks from a readable stream to a writable stream.

  This source makes one number each time the stream calls its `pull()`. The stream tries to keep 2 chunks in its
  queue. That number is its **high-water mark**. The sink needs 100 ms for each chunk.
prediction:
  question: When the first write ends, how many numbers have been made?
  options:
    - id: one
      text: One
      if: { prints: ["wrote 1, made 1"] }
    - id: three
      text: Three
      if: { prints: ["wrote 1, made 3"] }
    - id: six
      text: All six
      if: { prints: ["wrote 1, made 6"] }
  answer: three
  why: One number is in the sink, and two are in the queue. A full writable stream stops the pipe, and a full queue stops the calls of `pull()`. This way of slowing the source is called **backpressure**.
notes:
  - at: { event: Process, chunk: 1 }
    text: The sink is busy with chunk 1. The writable stream has the default high-water mark of 1, so it is now full. The pipe stops reading.
  - at: { event: Enqueue, node: numbers, chunk: 3 }
    text: The queue of `numbers` has reached its high-water mark, the dashed line. **desiredSize** is the room that is left, and it is now 0. So `pull()` is not called.
  - at: { event: Enqueue, node: numbers, chunk: 4 }
    text: One write ends, one chunk moves forward, and one more is made. Six million numbers would need no more memory than these six.
links:
  - { text: Backpressure, url: "https://streams.spec.whatwg.org/#pipe-chains" }
  - { text: Queuing strategies, url: "https://streams.spec.whatwg.org/#queuing-strategies" }
