title: Fix the slow import
description: "An exercise: make a stream pipeline run at the speed of its slowest stage, without using much memory."
level: flow
prose: |
  This import handles six chunks. Its slowest stage needs 200 ms for each, so it should finish one every 200 ms. But
  it needs 350 ms for each.

  Run it, and look at the **Profile** tab. Then make it faster. Do not change how long the stages need.
exercise:
  goals:
    - text: The import ends in less than 1700 ms
      if: { end: finished, noFinding: [error], happens: [{ event: Close, node: writable, nth: last, before: 1700 }] }
    - text: Each stage still does all its work
      if:
        {
          count: { of: { event: Processed, other: sink }, atLeast: 6 },
          happens:
            [
              { event: Process, other: sink, nth: 1, after: 440 },
              { event: Processed, other: sink, nth: 1, after: 590 },
              { event: Processed, other: sink, nth: last, after: 1590 },
              { event: Log, text: Imported },
            ],
        }
    - text: A large file does not fill the memory
      server: "sim.route(/./, { body: new Uint8Array(60_000), chunkSize: 1000, delay: 1 });"
      if: { end: finished, receives: { node: sink, atLeast: 60000 }, held: { atMost: 25000 } }
  hint: The third argument of `new TransformStream()` sets the high-water mark of its readable side.
  why: Each stage now has room for one result, so all three work at the same time. A larger queue would not help, because `translate` is now busy all the time.
notes:
  - at: { event: Process, other: sink, chunk: 1 }
    text: "`save` starts to work, and `translate` stops. It has no room for another result."
links:
  - { text: The TransformStream constructor, url: "https://streams.spec.whatwg.org/#ts-constructor" }
