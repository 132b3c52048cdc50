title: Writing to a Node stream
description: How to copy a web stream into a Node writable with for await, write() and the drain event.
prose: |
  Node has an older kind of writable stream, which `pipeTo()` does not accept. One way to fill it is a `for await`
  loop. Its `write()` always takes the chunk, but returns `false` when the stream is full. You should then wait for
  its `drain` event.

  This download has four chunks. At full speed it would take about 100 ms.
prediction:
  question: While the loop waits for the first `drain`, where are chunks 3 and 4?
  options:
    - id: server
      text: Still at the server
      if:
        {
          held: { atMost: 0 },
          happens: [{ event: Log, text: drain, nth: 1 }, { event: Pass, other: network, chunk: 3 }],
        }
    - id: queue
      text: In the queue of `res.body`
      if: { happens: [{ event: Enqueue, node: res.body }] }
    - id: lost
      text: Lost, because nothing was reading
      if: { happens: [{ event: Discard }] }
  answer: server
  why: "`for await` reads the next chunk only when the loop starts its next turn. So waiting inside the loop is backpressure. A real network keeps some bytes in its own buffers first, and then it also makes the server wait."
notes:
  - at: { event: Log, text: full, nth: 1 }
    text: "`write()` took chunk 2 and returned `false`. The loop waits, so nothing reads and nothing is downloaded."
  - at: { event: Deliver, chunk: 3 }
    text: Half a second later, `drain` arrives and the loop reads again. If you ignore the `false`, the whole body collects inside the Node stream.
links:
  - { text: Async iteration, url: "https://streams.spec.whatwg.org/#rs-asynciterator" }
  - { text: Node's drain event, url: "https://nodejs.org/api/stream.html#event-drain" }
