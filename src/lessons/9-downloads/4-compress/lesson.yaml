title: Compressing a live stream
description: Why CompressionStream keeps small chunks until the end, and what that does to a live reply.
prose: |
  `CompressionStream` does the opposite: it makes gzip from bytes. `TextEncoderStream` turns text into bytes for it.

  This source makes one word every 100 ms. The program compresses the words, as a sender would. Then it decompresses
  them, as a receiver would.
prediction:
  question: When does the word `one` come out at the other end?
  options:
    - id: first
      text: After 100 ms, when it is made
      if: { happens: [{ event: Log, text: one, before: 200 }] }
    - id: second
      text: After 200 ms, when the next word pushes it out
      if: { happens: [{ event: Log, text: one, after: 200, before: 300 }] }
    - id: end
      text: After 300 ms, together with the other words
      if: { output: [one two three at 300 ms] }
  answer: end
  why: To compress well, the stream collects many kilobytes before it sends any of them. You cannot make it send them earlier. Use it for files, and not for messages that someone is waiting for.
notes:
  - at: { event: Process, other: DecompressionStream }
    text: The first word went in, and 10 bytes came out. They are only the gzip header. The word is still inside the `CompressionStream`.
  - at: { event: Process, other: DecompressionStream, nth: 2 }
    text: The source has closed. Only now does the `CompressionStream` send what it kept, just as `flush()` does.
findings: [buffered-stream]
links:
  - { text: CompressionStream, url: "https://compression.spec.whatwg.org/#compression-stream" }
