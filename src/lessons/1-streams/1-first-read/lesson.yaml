title: Reading one chunk at a time
description: What a ReadableStream holds, and what each call of read() gives you.
prose: |
  A **readable stream** gives you data in pieces, called **chunks**. Its **source** is the code that makes the chunks.
  They wait in a **queue** until a **reader** takes them. Each `read()` takes one.

  This source adds two chunks and calls `close()`. It does all that before the first read.
prediction:
  question: What does the first `read()` give?
  options:
    - id: done
      text: "`done: true`, since the stream was closed"
      if: { happens: [{ event: Close }, { event: Read, nth: 1 }] }
    - id: a
      text: 'The chunk `"a"`'
      if: { output: ["{ done: false, value: 'a' }", "{ done: false, value: 'b' }", "{ done: true, value: undefined }"] }
    - id: both
      text: 'Everything in the queue: `"ab"`'
      if: { prints: ["{ done: false, value: 'ab' }"] }
  answer: a
  why: "`close()` only says that no more chunks will come. The chunks in the queue are still delivered, one at a time. `done: true` comes after the last one."
notes:
  - at: { event: CloseRequest }
    text: Two chunks wait in the queue. The source has called `close()`, but the stream stays readable until the queue is empty.
  - at: { event: Deliver, chunk: 1 }
    text: A read takes the oldest chunk, and the stream keeps no copy. A stream that has been read is called **disturbed**. Click that label in the picture to see which line caused it.
  - at: { event: ReadEnd }
    text: "The queue is empty and the stream is closed. This read gives `done: true`, and so would every later read."
links:
  - { text: Readable streams, url: "https://streams.spec.whatwg.org/#rs-model" }
  - { text: read(), url: "https://streams.spec.whatwg.org/#default-reader-read" }
