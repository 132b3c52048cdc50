title: Making chunks on demand with pull()
description: How a pull() method lets a ReadableStream ask its source for chunks only when there is room.
prose: |
  A source does not need a loop of its own. It can have a `pull()` method that makes one chunk. The stream decides
  when to call it.

  This source takes its numbers from a generator that never ends. The high-water mark is 3, and nothing reads for one
  second.
prediction:
  question: How many numbers are made in that second?
  options:
    - id: three
      text: Three
      if: { end: finished, count: { of: { event: Enqueue, before: 1000 }, atLeast: 3, atMost: 3 } }
    - id: none
      text: None, because nothing has read yet
      if: { never: [{ event: Enqueue, before: 1000 }] }
    - id: endless
      text: It counts without end, and the run is stopped
      if: { end: limit }
  answer: three
  why: The stream calls `pull()` only when its queue has room or a read is waiting. So this source follows backpressure with no extra code.
notes:
  - at: { event: Enqueue, chunk: 3 }
    text: The queue has reached its high-water mark. The generator is paused at its `yield`, and does no work.
  - at: { event: Enqueue, chunk: 4 }
    text: "A read makes room for one chunk, and exactly one is made. Try this: change the high-water mark to 0."
links:
  - { text: A source's methods, url: "https://streams.spec.whatwg.org/#underlying-source-api" }
  - { text: ReadableStream.from(), url: "https://streams.spec.whatwg.org/#rs-from" }
