title: Bring your own buffer
prose: |
  A **byte stream**, made with `type: "bytes"`, can write straight into a buffer that the reader supplies. That takes a
  **BYOB reader**, which no other kind of stream will give you.

  The program lends an array of 8 bytes, `mine`, and the source writes 3.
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
  why: The read takes the memory away from `mine`, so that you cannot see it half written. It comes back as `value`, and `value.buffer` is what you lend next.
notes:
  - at: { event: Deliver, other: byob, value: ZeroCopy }
    text: The source wrote into the reader's own memory. The chunk was never queued and never copied.
  - at: { event: Log }
    text: "`mine` is **detached**: an empty shell. Reading into it again would reject."
  - at: { event: Deliver, nth: 2, value: ZeroCopy }
    text: An ordinary reader gets a zero-copy read too, but only because `autoAllocateChunkSize` has the stream supply a buffer. Without it, `byobRequest` is null here.
links:
  - { text: A BYOB read, url: "https://streams.spec.whatwg.org/#byob-reader-read" }
  - { text: A source's options, url: "https://streams.spec.whatwg.org/#underlying-source-api" }
