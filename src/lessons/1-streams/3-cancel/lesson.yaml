title: Cancelling a stream
description: What reader.cancel() does to the queue, to the source and to later reads.
prose: |
  A reader that needs no more data can **cancel** the stream with `cancel(reason)`. The source receives the reason. It
  can then close its file or its connection.

  This source has put three chunks in the queue. The reader takes one, cancels, and reads again.
prediction:
  question: What does the read after `cancel()` give?
  options:
    - id: done
      text: "`done: true`"
      if: { output: ["source hears: seen enough", "{ done: true, value: undefined }", closed fulfils] }
    - id: next
      text: The chunk `2`, which was already in the queue
      if: { prints: ["{ done: false, value: 2 }"] }
    - id: rejects
      text: It rejects with the reason
      if: { end: error }
  answer: done
  why: Cancelling empties the queue and closes the stream. This is a normal end, not an error.
notes:
  - at: { event: Discard, nth: last }
    text: Chunks 2 and 3 are thrown away. After a `close()` by the source, they would still have been delivered.
  - at: { event: Log, text: source hears }
    text: The reason has reached the source. If this stream were a download, the download would stop here.
  - at: { event: Log, text: closed fulfils }
    text: The promise `reader.closed` is fulfilled when the stream closes, even after a cancel. It rejects if the stream fails or the reader releases its lock.
findings: [use-after-end]
links:
  - { text: cancel(), url: "https://streams.spec.whatwg.org/#generic-reader-cancel" }
  - { text: closed, url: "https://streams.spec.whatwg.org/#generic-reader-closed" }
