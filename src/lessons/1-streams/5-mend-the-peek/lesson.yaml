title: Fix the locked stream
description: "An exercise: read the first chunk of a download with a reader, and the rest with for await."
prose: |
  This program should print `Started` when the first chunk of a download arrives. Then it should read the rest, and
  print the total size. But it stops with an error after the first line.

  Run it to see what goes wrong. Then fix it.
exercise:
  goals:
    - text: It prints `Started`, and then the total size
      if: { end: finished, noFinding: [error], prints: [Started, "Total: 65536 bytes"] }
    - text: It fetches once, and prints `Started` before the download ends
      if:
        {
          count: { of: { event: Create, node: network }, atMost: 1 },
          happens: [{ event: Log, text: Started }, { event: Finish, node: network }],
        }
    - text: It works when the server sends another file
      server: "sim.route(/./, { body: new Uint8Array(1000), chunkSize: 300 });"
      if: { end: finished, prints: [Started, "Total: 1000 bytes"] }
  hint: "`for await` needs its own reader. Which reader holds the lock when the loop begins?"
  why: A stream has one reader at a time. The first reader must either release its lock or do all the reading.
notes:
  - at: { event: Refuse }
    text: The loop is refused. Click **locked** in the picture to see which reader holds the stream, and since which line.
findings: [locked]
links:
  - { text: Locking, url: "https://streams.spec.whatwg.org/#locking" }
  - { text: Async iteration, url: "https://streams.spec.whatwg.org/#rs-asynciterator" }
