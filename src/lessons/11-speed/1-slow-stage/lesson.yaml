title: Where the chunks wait
description: How to find the bottleneck of a stream pipeline by looking at which queues are full.
level: flow
prose: |
  A **pipeline** is a chain of streams, and each step in it is a **stage**. The stage that decides the speed of the
  whole pipeline is its **bottleneck**.

  Here `check` needs 10 ms for each chunk, `translate` needs 200 ms, and `save` needs 50 ms. Each has room for three
  chunks. The picture is now at the **Flow** level, which draws one card for each stage.
prediction:
  question: Where do chunks wait?
  options:
    - id: before
      text: Before `translate`
      if:
        {
          bottleneck: translate,
          happens:
            [
              { event: Enqueue, node: translate.writable, chunk: 3 },
              { event: Process, node: translate.writable, chunk: 2 },
            ],
        }
    - id: after
      text: After `translate`, in front of `save`
      if: { happens: [{ event: Enqueue, node: save, chunk: 2 }, { event: Processed, node: save, chunk: 1 }] }
    - id: nowhere
      text: Nowhere, because backpressure prevents it
      if: { held: { atMost: 0 } }
  answer: before
  why: The queues before a bottleneck fill up, and the queues after it stay empty. So look for the last full queue. The stage that takes chunks from it is the slow one.
notes:
  - at: { event: Enqueue, node: translate.writable, chunk: 3 }
    text: "`translate` is still busy with chunk 1, and its queue is now full."
  - at: { event: Process, node: save, chunk: 2 }
    text: Backpressure has reached `check`. It looks slow, but it is only **held back**. `save` spends most of its time waiting for input.
  - at: { event: Close, node: save }
    text: Open the **Profile** tab. It shows how much of its time each stage was working, held back or waiting. A faster `check` or `save` would change almost nothing.
links:
  - { text: Backpressure, url: "https://streams.spec.whatwg.org/#pipe-chains" }
