title: A download is a stream
description: How to read the body of a fetch() response with for await, and what break does to the download.
prose: |
  `fetch()` gives you a response as soon as its headers arrive. The content of the response is called its **body**.
  It arrives later, through the stream `res.body`. Each chunk is a `Uint8Array` of bytes.

  A `for await` loop gets a reader and calls `read()` for you. This loop stops after the first of four chunks. Then
  the program tries to read the next chunk.
prediction:
  question: What does the read after the loop do?
  options:
    - id: next
      text: It gives chunk 2
      if: { prints: ["done: false"] }
    - id: locked
      text: Nothing, because the stream is still locked
      if: { end: error }
    - id: done
      text: "It gives `done: true`"
      if: { output: [got 16384 bytes, "done: true"] }
  answer: done
  why: "When you leave a `for await` loop early, it cancels the stream. To keep the rest, loop over `res.body.values({ preventCancel: true })`."
notes:
  - at: { event: Deliver, chunk: 1 }
    text: Here the source is the network. The network decides how large each chunk is, so never depend on the size.
  - at: { event: Cancel }
    text: "`break` cancels the stream, and the download stops. The other three chunks are never sent."
  - at: { event: ReadEnd }
    text: The loop released its lock, so a new reader is allowed. But the stream is closed.
findings: [discarded-data]
links:
  - { text: Async iteration, url: "https://streams.spec.whatwg.org/#rs-asynciterator" }
  - { text: A response's body, url: "https://fetch.spec.whatwg.org/#dom-body-body" }
