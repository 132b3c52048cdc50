title: Mend the flood
prose: |
  This program counts a film's bytes on their way to a slow disk. The total is right, but most of the film ends up in
  memory. Let the disk set the pace. You cannot buy a faster one.
exercise:
  goals:
    - text: The disk gets the whole film, at its own slow pace
      if:
        {
          end: finished,
          noFinding: [error],
          prints: [Saved 3000000 bytes],
          receives: { node: sink, atLeast: 3000000 },
          happens: [{ event: Process, other: sink, before: 1000 }, { event: Processed, other: sink, after: 6000 }],
        }
    - text: The download waits for it, and at most 1 MB is held
      if:
        {
          held: { atMost: 1000000 },
          happens: [{ event: Process, other: sink }, { event: Finish, node: network, after: 3000 }],
        }
    - text: It works for another film, on a faster network
      server: "sim.route(/./, { body: new Uint8Array(2_000_000), chunkSize: 200_000, delay: 1 });"
      if: { end: finished, prints: [Saved 2000000 bytes], held: { atMost: 1000000 } }
  hint: Read one chunk each time that the stream asks for one. Or let a `TransformStream` do the counting.
  why: Backpressure now runs unbroken from the disk to the server, so a film of any length needs the same few chunks of memory.
notes:
  - at: { event: Enqueue, node: counted, chunk: 4 }
    text: The disk is still on chunk 1, and the pipe has stopped reading. Who has not got the message?
links:
  - { text: Backpressure, url: "https://streams.spec.whatwg.org/#pipe-chains" }
  - { text: Transform streams, url: "https://streams.spec.whatwg.org/#ts-model" }
