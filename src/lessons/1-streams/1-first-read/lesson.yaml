title: One chunk at a time
prose: |
  A **readable stream** hands out data in pieces called **chunks**. Its **source** puts them in a **queue**, and a
  **reader** takes them out, one for each `read()`.

  This source queues two chunks and calls `close()`, all before anyone reads.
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
      text: 'All that is waiting: `"ab"`'
      if: { prints: ["{ done: false, value: 'ab' }"] }
  answer: a
  why: "`close()` only promises that nothing more is coming. What is queued is still delivered, a chunk at a time, and `done` comes after the last."
notes:
  - at: { event: CloseRequest }
    text: Two chunks wait in the queue. The source has asked to close, but the stream stays readable until they are gone.
  - at: { event: Deliver, chunk: 1 }
    text: A read takes the oldest chunk out, and the stream keeps no copy. From the first read on, it is **disturbed**. Click a badge to see what set it.
  - at: { event: ReadEnd }
    text: "The queue is empty and the stream has closed, so this read gives `done: true`, as would any later one."
links:
  - { text: Readable streams, url: "https://streams.spec.whatwg.org/#rs-model" }
  - { text: read(), url: "https://streams.spec.whatwg.org/#default-reader-read" }
