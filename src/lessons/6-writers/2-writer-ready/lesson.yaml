title: Waiting for room with ready
description: How await writer.ready makes a loop follow the backpressure of a WritableStream.
prose: |
  **writer.ready** is a promise. It is fulfilled when the queue of the writable stream has room for another chunk.

  This loop awaits it before each write. The high-water mark is 2, and the sink needs 100 ms for each row.
prediction:
  question: When is the third row, `c`, passed to `write()`?
  options:
    - id: now
      text: At once
      if: { prints: [c at 0 ms] }
    - id: one
      text: After 100 ms
      if: { output: [a at 0 ms, b at 0 ms, c at 100 ms, d at 200 ms] }
    - id: two
      text: After 200 ms
      if: { prints: [c at 200 ms] }
  answer: one
  why: Two rows fit in the queue. When the sink has finished the first, there is room for the third. The queue never grows past its high-water mark, and the sink never waits for work.
notes:
  - at: { event: Process, chunk: 1 }
    text: The sink starts on row `a`. A row counts as part of the queue until the sink has finished it.
  - at: { event: Log, text: c at }
    text: Row `a` is finished, so `ready` is fulfilled and the loop continues.
  - at: { event: Close }
    text: "Try this: remove the `ready` line, and put `await` before `writer.write()`. That also waits, but it keeps only one row in the queue."
links:
  - { text: ready, url: "https://streams.spec.whatwg.org/#default-writer-ready" }
  - { text: Writing with backpressure, url: "https://streams.spec.whatwg.org/#example-manual-write-with-backpressure" }
