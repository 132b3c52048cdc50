title: A slow sink
prose: |
  `pipeTo()` moves chunks from a readable stream into a **writable stream**, whose **sink** does something with each.

  This source makes a number whenever its `pull()` is called, six in all. Its **high-water mark**, the amount that it aims to keep queued, is 2.
  The sink needs 100 ms for each.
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
  why: One is with the sink and two fill the queue. A full writable stops the pipe, and a full queue stops `pull()`. That chain is **backpressure**.
notes:
  - at: { event: Process, chunk: 1 }
    text: The sink is busy with chunk 1. That fills the writable, whose mark is 1 by default, so the pipe stops reading.
  - at: { event: Enqueue, node: numbers, chunk: 3 }
    text: The readable's queue is at its mark too (the dashed line), so its `desiredSize` is 0 and `pull()` is not called. Everything waits for the sink.
  - at: { event: Enqueue, node: numbers, chunk: 4 }
    text: One write ends, one chunk moves up, and one more is made. Six numbers or six million, the memory is the same.
links:
  - { text: Backpressure, url: "https://streams.spec.whatwg.org/#pipe-chains" }
  - { text: Queuing strategies, url: "https://streams.spec.whatwg.org/#queuing-strategies" }
