title: Survive the stress test
description: "An exercise: parse NDJSON from fetch() so that it works however the network cuts the response."
prose: |
  This file has one river on each line, as JSON. The program adds their lengths, and it prints the right total. But
  that is only because each chunk happens to be one whole line.

  Press **Run** to see which goals fail. In the app, **Stress** shows each failure. Then fix the program.
exercise:
  goals:
    - text: It prints the total, and reads the file as a stream
      if: { end: finished, noFinding: [error], prints: ["Total: 28480 km"], never: [{ event: Lock, other: text() }] }
    - text: It works however the chunks are cut
      survives: [tiny-chunks, random-cuts, one-chunk]
    - text: It counts a last line that has no line break
      server: 'sim.route(/./, { chunks: [''{"km":1}\n{"k'', ''m":2}''] });'
      if: { end: finished, prints: ["Total: 3 km"] }
    - text: It prints no total when the server answers 500
      server: "sim.route(/./, { status: 500 });"
      if: { happens: [{ event: Create, node: response }], never: [{ event: Log, text: Total }] }
  hint: Split the text into lines, and keep the unfinished line for the next chunk. Handle what is left at the end. And check `res.ok`.
  why: The result no longer depends on where the chunks end. To test your own code in the same way, run `streamscope run FILE --stress`.
notes:
  - at: { event: Deliver, chunk: 2 }
    text: Each chunk is exactly one line, so `JSON.parse()` works. No real network promises that.
findings: [split-json, depends-on-chunks]
links:
  - { text: TextDecoderStream, url: "https://encoding.spec.whatwg.org/#interface-textdecoderstream" }
