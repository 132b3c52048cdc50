title: Fix the memory use
description: "An exercise: count the bytes of a download on their way to a slow disk, without keeping the file in memory."
prose: |
  This program counts the bytes of a film on their way to a slow disk. The total is right, but most of the film waits
  in memory. The chart called **bytes held** shows how many bytes are in all the queues.

  Make the download wait for the disk. Do not make the disk faster.
exercise:
  goals:
    - text: The slow disk gets the whole film
      if:
        {
          end: finished,
          noFinding: [error],
          prints: [Saved 3000000 bytes],
          receives: { node: sink, atLeast: 3000000 },
          happens: [{ event: Process, other: sink, before: 1000 }, { event: Processed, other: sink, after: 6000 }],
        }
    - text: The download waits for the disk, and at most 1 MB is held
      if:
        {
          held: { atMost: 1000000 },
          happens: [{ event: Process, other: sink }, { event: Finish, node: network, after: 3000 }],
        }
    - text: It works for another film, on a faster network
      server: "sim.route(/./, { body: new Uint8Array(2_000_000), chunkSize: 200_000, delay: 1 });"
      if: { end: finished, prints: [Saved 2000000 bytes], held: { atMost: 1000000 } }
  hint: Read one chunk each time the stream calls `pull()`. Or count the bytes in a `TransformStream`.
  why: Backpressure now reaches all the way from the disk to the server. A film of any length needs only a few chunks of memory.
notes:
  - at: { event: Enqueue, node: counted, chunk: 4 }
    text: The disk is still writing chunk 1, and the pipe has stopped reading. Which part of the program has not stopped?
links:
  - { text: Backpressure, url: "https://streams.spec.whatwg.org/#pipe-chains" }
  - { text: Transform streams, url: "https://streams.spec.whatwg.org/#ts-model" }
