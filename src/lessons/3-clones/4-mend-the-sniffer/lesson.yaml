title: Mend the sniffer
prose: |
  This program looks at the first chunk of a film, and caches the film. It prints the right thing and throws nothing,
  but look at **bytes held**. Make it do the same work in little memory.
exercise:
  goals:
    - text: It prints the size of the first chunk
      if: { end: finished, noFinding: [error], prints: ["First chunk: 250000 bytes"] }
    - text: One download fills the cache as it arrives
      if:
        {
          count: { of: { event: Create, node: network }, atMost: 1 },
          happens: [{ event: Forward, node: cache }, { event: Finish, node: network }, { event: Store }],
          receives: { node: cache, atLeast: 3000000 },
        }
    - text: At most 500 kB is ever held
      if: { held: { atMost: 500000 }, happens: [{ event: Store }] }
    - text: It works for another film
      server: "sim.route(/./, { body: new Uint8Array(900_000), chunkSize: 90_000 });"
      if:
        {
          end: finished,
          prints: ["First chunk: 90000 bytes"],
          receives: { node: cache, atLeast: 900000 },
          held: { atMost: 500000 },
        }
  hint: Tell the tee that `copy` wants no more. If the program then stalls, look at what you are awaiting.
  why: Nothing queues for a branch that has lost interest. Mind that `cancel()` on one branch settles only when the other is finished too, so awaiting it first would stall.
notes:
  - at: { event: Enqueue, node: branch 2, chunk: 3 }
    text: The reader of `copy` has had all it wanted, but it never said so.
links:
  - { text: tee(), url: "https://streams.spec.whatwg.org/#rs-tee" }
  - { text: cancel(), url: "https://streams.spec.whatwg.org/#generic-reader-cancel" }
