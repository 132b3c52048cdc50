title: Fix the time limit
description: "An exercise: give up on a fetch only when the server has sent nothing for one second."
prose: |
  This program should give up when the server sends nothing for one second. But it also gives up on this download,
  which is slow and never stops for that long.

  Fix the program. Do not change the server.
exercise:
  goals:
    - text: It gets the whole film from the slow server
      if: { end: finished, noFinding: [error], output: [Got 3000000 bytes] }
    - text: It works when a download takes a whole minute
      server: "sim.route(/./, { body: new Uint8Array(100), chunkSize: 1, delay: 600 });"
      if: { end: finished, output: [Got 100 bytes] }
    - text: It gives up one second after the chunks stop
      server: 'sim.route(/./, { chunks: ["a", "b"], delay: [500, 60_000] });'
      if: { output: [Gave up], happens: [{ event: Log, after: 1500, before: 2000 }] }
    - text: It gives up when the headers never arrive
      server: "sim.route(/./, { latency: 60_000 });"
      if: { output: [Gave up], happens: [{ event: Log, after: 1000, before: 1500 }] }
  hint: You cannot restart `AbortSignal.timeout()`. Use an `AbortController` and `setTimeout()`, and start the timer again for each chunk.
  why: The limit is now on silence, not on the total time. That is the right limit for a large file or a long chat reply. Remember to clear the timer at the end.
notes:
  - at: { event: Error, node: res.body }
    text: One second has passed since the signal was made. The last chunk arrived only 160 ms ago.
findings: [misplaced-timeout]
links:
  - { text: AbortSignal.timeout(), url: "https://dom.spec.whatwg.org/#dom-abortsignal-timeout" }
  - { text: Aborting a fetch, url: "https://fetch.spec.whatwg.org/#abort-fetch" }
