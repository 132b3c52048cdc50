title: Fix the forgotten clone
description: "An exercise: look at the first chunk of a cloned response without keeping the rest in memory."
prose: |
  This program looks at the first chunk of a film, and stores the film in a cache. It prints the right text and throws
  no error. But look at **bytes held**.

  Make it do the same work with little memory.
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
    - text: At most 500 kB is held at any time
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
  hint: Tell the tee that `copy` needs no more chunks. If the program then never ends, check what you `await`.
  why: The tee gives no more chunks to a cancelled branch. But the promise from that `cancel()` waits until the other branch has ended too. If you await it before `put()`, the program waits for ever.
notes:
  - at: { event: Enqueue, node: branch 2, chunk: 3 }
    text: The reader of `copy` needs no more chunks, but it has not told the tee.
findings: [unread-branch, stall]
links:
  - { text: tee(), url: "https://streams.spec.whatwg.org/#rs-tee" }
  - { text: cancel(), url: "https://streams.spec.whatwg.org/#generic-reader-cancel" }
