title: Bring your own buffer
description: How a BYOB reader reads a byte stream into your own buffer, and why that buffer becomes detached.
prose: |
  A **byte stream** is a readable stream made with `type: "bytes"`. Its source can write directly into a buffer that
  you provide, so no bytes are copied. For this you need a **BYOB reader** ("bring your own buffer"). Only a byte
  stream can give you one.

  This program passes an array of 8 bytes, `mine`, to `read()`. The source writes 3 bytes.
prediction:
  question: After the read, what is `mine.length`?
  options:
    - id: eight
      text: "8"
      if: { prints: ["mine: 8 value: 3"] }
    - id: three
      text: "3"
      if: { prints: ["mine: 3 value: 3"] }
    - id: zero
      text: "0"
      if: { prints: ["mine: 0 value: 3"] }
  answer: zero
  why: The read takes the memory away from `mine`, so that you cannot see it half written. You get the memory back as `value`. Use `value.buffer` for the next read.
notes:
  - at: { event: Deliver, other: byob, value: ZeroCopy }
    text: The source wrote into the reader's own memory. The chunk was never in the queue, and was never copied.
  - at: { event: Log }
    text: "`mine` is now **detached**, which means that it has lost its memory. A second read into `mine` would reject."
  - at: { event: Deliver, nth: 2, value: ZeroCopy }
    text: An ordinary reader also gets its chunk without a copy. That works only because `autoAllocateChunkSize` makes the stream provide a buffer. Without that option, `byobRequest` would be `null` here.
findings: [detached-buffer]
links:
  - { text: A BYOB read, url: "https://streams.spec.whatwg.org/#byob-reader-read" }
  - { text: A source's options, url: "https://streams.spec.whatwg.org/#underlying-source-api" }
