title: Changing chunks on the way
description: How a TransformStream and pipeThrough() change chunks, and when transform() is called.
prose: |
  A **transform stream** is a writable stream and a readable stream, with your code between them. Its `transform()`
  gets each chunk that is written, and enqueues the chunks that should come out.

  `pipeThrough()` starts a pipe into the writable side, and returns the readable side. Here, three words are ready
  at once. Nothing reads `loud` for one second.
prediction:
  question: How many words are transformed in that second?
  options:
    - id: none
      text: None
      if: { output: [A, B, C], never: [{ event: Call, value: Transform, before: 1000 }] }
    - id: one
      text: One
      if: { count: { of: { event: Call, value: Transform, before: 1000 }, atLeast: 1, atMost: 1 } }
    - id: three
      text: All three
      if: { count: { of: { event: Call, value: Transform, before: 1000 }, atLeast: 3 } }
  answer: none
  why: The readable side has a high-water mark of 0 by default. So `transform()` is called only when a read is waiting. Backpressure passes through a transform stream with no extra code.
notes:
  - at: { event: Enqueue, other: pipe, chunk: 1 }
    text: The pipe has written the first word. It waits on the writable side, because nothing wants the result yet.
  - at: { event: Log, nth: 1 }
    text: The loop reads, so `transform()` runs for one word.
  - at: { event: Close, nth: last }
    text: The end of the stream passes through too. When the writable side closes, the readable side closes.
links:
  - { text: Transform streams, url: "https://streams.spec.whatwg.org/#ts-model" }
  - { text: pipeThrough(), url: "https://streams.spec.whatwg.org/#rs-pipe-through" }
