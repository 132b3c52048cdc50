title: A source that does not wait
description: How to wrap a timer, a socket or events in a ReadableStream, with desiredSize and cancel().
prose: |
  Some data arrives whether you want it or not: events, timers, messages from a WebSocket. A source for such data is
  called a **push source**. It has no use for `pull()`, so it must check `desiredSize` itself.

  This sensor counts 1, 2, 3 and so on, one number every 100 ms. The high-water mark is 2. Nothing reads for the
  first 550 ms.
prediction:
  question: The loop prints 1 and 2. What does it print next?
  options:
    - id: three
      text: "3"
      if: { prints: ["3"] }
    - id: five
      text: "5"
      if: { prints: ["5"] }
    - id: six
      text: "6"
      if: { output: ["1", "2", "6"] }
  answer: six
  why: The queue was full, so this source skipped 3, 4 and 5. When a queue is full, a push source has three choices. It can skip data, pause the sender if that is possible, or let the queue grow.
notes:
  - at: { event: Enqueue, chunk: 2 }
    text: The queue is full, and `desiredSize` is 0. The timer keeps running, but the source enqueues nothing.
  - at: { event: Log, text: "6" }
    text: The loop has emptied the queue, so the next number is accepted.
  - at: { event: Call, value: Cancel }
    text: "`break` cancels the stream, and `cancel()` stops the timer. Without that method, the timer would run for ever."
findings: [source-not-stopped]
links:
  - { text: A push source, url: "https://streams.spec.whatwg.org/#example-rs-push-backpressure" }
  - { text: desiredSize, url: "https://streams.spec.whatwg.org/#rs-default-controller-desired-size" }
