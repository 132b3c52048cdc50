title: Racing a read against a timer
description: Why Promise.race() with reader.read() does not stop the read, and where the chunk goes.
prose: |
  Many programs put a time limit on one read with `Promise.race()`.

  This server sends a chunk of 1 byte after 300 ms, and then a chunk of 2 bytes. The program waits only 100 ms, so
  the timer wins the race. Then the program calls `read()` again.
prediction:
  question: Which chunk does the second `read()` get?
  options:
    - id: first
      text: The first chunk
      if: { prints: ["length: 1"] }
    - id: second
      text: The second chunk
      if: { output: [too slow, "length: 2"] }
    - id: none
      text: None, because the first read is still waiting
      if: { end: stalled }
  answer: second
  why: Losing a race does not stop a read. It still waits, and it takes the first chunk. To try again, keep the first promise and await it again. To give up, cancel the stream or abort the fetch.
notes:
  - at: { event: Read, nth: 2 }
    text: Now two reads are waiting. The stream answers them in order.
  - at: { event: Deliver, chunk: 1 }
    text: Chunk 1 goes to the first read. No code looks at that promise any more, so the chunk is lost.
findings: [discarded-data]
links:
  - { text: read(), url: "https://streams.spec.whatwg.org/#default-reader-read" }
