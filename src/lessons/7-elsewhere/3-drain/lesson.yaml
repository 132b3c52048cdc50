title: Into a Node-style sink
prose: |
  You cannot `pipeTo()` a Node-style writable, so you loop with `for await`. Its `write()` always takes the chunk, but
  returns `false` when it is full. You should then wait for its `drain` event.

  The download is four chunks, and could be over in about 100 ms.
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
      text: Lost, since nobody was reading
      if: { happens: [{ event: Discard }] }
  answer: server
  why: "`for await` reads only when the loop comes round, so waiting inside it is backpressure. A real network stack buffers a little first, and then holds the server back too."
notes:
  - at: { event: Log, text: full, nth: 1 }
    text: "`write()` took chunk 2 and returned `false`. The loop stops, so no read is waiting and nothing is fetched."
  - at: { event: Deliver, chunk: 3 }
    text: The clock has jumped half a second to `drain`, and the loop reads again. Ignore that `false`, and the whole body piles up inside the sink.
links:
  - { text: Async iteration, url: "https://streams.spec.whatwg.org/#rs-asynciterator" }
  - { text: Node's drain event, url: "https://nodejs.org/api/stream.html#event-drain" }
