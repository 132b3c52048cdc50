title: Copying a stream in a loop
description: What happens to backpressure when a loop inside start() reads one stream and enqueues into another.
prose: |
  Many examples use a loop inside `start()` that reads one stream and adds each chunk to another. This course calls
  such a loop a **pump**. You can put the new stream in a Response, and read it with `text()` or `blob()`.

  This image arrives in five chunks. `pumped` has a high-water mark of 1, and nothing reads it for one second.
prediction:
  question: How many chunks wait in `pumped` after that second?
  options:
    - id: none
      text: None
      if: { happens: [{ event: Read, node: pumped }, { event: Enqueue, node: pumped, nth: 1 }] }
    - id: one
      text: One, as the high-water mark says
      if: { count: { of: { event: Enqueue, node: pumped, before: 1000 }, atLeast: 1, atMost: 1 } }
    - id: five
      text: All five
      if: { count: { of: { event: Enqueue, node: pumped, before: 1000 }, atLeast: 5 } }
  answer: five
  why: The high-water mark is only advice, and `enqueue()` never waits. This pump does not check `desiredSize`, so it runs as fast as the download. That is fine for a photo, but a film would fill the memory.
notes:
  - at: { event: Enqueue, node: pumped, chunk: 2 }
    text: The queue is over its high-water mark, but the loop goes on to the next read. Backpressure does not reach the download.
  - at: { event: Lock, node: pumped }
    text: One second later, `blob()` starts to read `pumped`. The whole image is already in the queue.
  - at: { event: Log, nth: last }
    text: Here is the image, made from the five chunks that went through the pump.
findings: [ignored-backpressure]
links:
  - { text: A source's methods, url: "https://streams.spec.whatwg.org/#underlying-source-api" }
  - { text: blob(), url: "https://fetch.spec.whatwg.org/#dom-body-blob" }
