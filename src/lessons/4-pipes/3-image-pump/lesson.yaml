title: The image pump
prose: |
  A **pump** is a loop inside `start()` that reads one stream and enqueues into another. Wrap the result in a new
  Response, and you can read it with `text()`, or with `blob()` for an image.

  The picture comes in five chunks. `pumped` has a high-water mark of 1, and nobody reads it for a second.
prediction:
  question: How many chunks wait in `pumped` by then?
  options:
    - id: none
      text: None
      if: { happens: [{ event: Read, node: pumped }, { event: Enqueue, node: pumped, nth: 1 }] }
    - id: one
      text: One, as the mark says
      if: { count: { of: { event: Enqueue, node: pumped, before: 1000 }, atLeast: 1, atMost: 1 } }
    - id: five
      text: All five
      if: { count: { of: { event: Enqueue, node: pumped, before: 1000 }, atLeast: 5 } }
  answer: five
  why: The mark is advice, and `enqueue()` never waits. A pump never looks at `desiredSize`, so it runs as fast as its input. Fine for a photo, but not for a film.
notes:
  - at: { event: Enqueue, node: pumped, chunk: 2 }
    text: The queue is past its mark, and the loop goes straight on to the next read. Backpressure stops here.
  - at: { event: Lock, node: pumped }
    text: A second later, the new Response takes `pumped` as its body, and `blob()` finds the whole picture waiting.
  - at: { event: Log, nth: last }
    text: Here is the picture, rebuilt from the five chunks that went through the pump.
links:
  - { text: A source's methods, url: "https://streams.spec.whatwg.org/#underlying-source-api" }
  - { text: blob(), url: "https://fetch.spec.whatwg.org/#dom-body-blob" }
