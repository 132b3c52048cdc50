title: Wait to be asked
prose: |
  A source can leave the looping to the stream. It supplies `pull()`, which makes one chunk, and the stream decides when
  to call it.

  This source draws on an iterator that never ends. Its mark is 3, and nobody reads for a second.
prediction:
  question: How many numbers are made in that second?
  options:
    - id: three
      text: Three
      if: { end: finished, count: { of: { event: Enqueue, before: 1000 }, atLeast: 3, atMost: 3 } }
    - id: none
      text: None, since nobody has asked
      if: { never: [{ event: Enqueue, before: 1000 }] }
    - id: endless
      text: It counts for ever, and the run is stopped
      if: { end: limit }
  answer: three
  why: "`pull()` is called only while the queue is under its mark or a read is waiting, so it respects backpressure for free. `ReadableStream.from(iterable)` does the same, with a mark of 0."
notes:
  - at: { event: Enqueue, chunk: 3 }
    text: The queue has reached its mark. The generator is paused at its `yield`, and costs nothing.
  - at: { event: Enqueue, chunk: 4 }
    text: A read makes room for one, and exactly one is made. Try `ReadableStream.from(counter)` in place of the constructor.
links:
  - { text: A source's methods, url: "https://streams.spec.whatwg.org/#underlying-source-api" }
  - { text: ReadableStream.from(), url: "https://streams.spec.whatwg.org/#rs-from" }
