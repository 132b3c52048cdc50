title: Mend the peek
prose: |
  A download is a stream too: here, `res.body`. This server sends one river in each chunk, longest first. The program
  should announce the first and list the rest with `for await`, but it stops after one line. Run it, then mend it.
exercise:
  goals:
    - text: It prints the longest river, then the other five
      if:
        {
          end: finished,
          noFinding: [error],
          prints:
            ["Longest: Nile", "Then: Amazon", "Then: Yangtze", "Then: Mississippi", "Then: Danube", "Then: Murray"],
          count: { of: { event: Log, text: "Then: " }, atMost: 5 },
        }
    - text: It fetches once, and prints the first before the last arrives
      if:
        {
          count: { of: { event: Create, node: network }, atMost: 1 },
          happens: [{ event: Log, text: Longest }, { event: Finish, node: network }],
        }
    - text: It works when the server sends other rivers
      server: |
        sim.route(/./, { chunks: ["Volga", "Rhine", "Loire"].map((name) => JSON.stringify({ name }) + "\n") });
      if: { end: finished, prints: ["Longest: Volga", "Then: Rhine", "Then: Loire"] }
  hint: "`for await` needs a reader of its own. Who holds the lock when the loop begins?"
  why: One reader at a time. Either the first gives the lock back, or it does all the reading.
notes:
  - at: { event: Refuse }
    text: The loop is refused. Click the **locked** badge to see who holds the stream, and since which line.
links:
  - { text: Locking, url: "https://streams.spec.whatwg.org/#locking" }
  - { text: Async iteration, url: "https://streams.spec.whatwg.org/#rs-asynciterator" }
