title: Fix the broken lines
description: "An exercise: print a download line by line, when chunks end inside characters and inside lines."
prose: |
  This program should print a menu, one line at a time, while it arrives. It has two bugs. Both come from assuming
  that a chunk ends in a good place.

  Fix the program. Do not change the server.
exercise:
  goals:
    - text: It prints the three complete lines, and nothing else
      if: { end: finished, noFinding: [error], output: [tea 2 €, crêpe 5 €, soup 4 €] }
    - text: The first line is printed before the download ends
      if: { happens: [{ event: Log, text: tea 2 € }, { event: Finish, node: network }] }
    - text: It works for another menu, sent one byte at a time
      server: 'sim.route(/./, { body: "café 3 €\n🍰 4 €\n", chunkSize: 1 });'
      if: { end: finished, output: [café 3 €, 🍰 4 €] }
  hint: Use one decoder for the whole body, so that it can keep half a character. Then keep half a line in the same way.
  why: First bytes become characters, and then characters become lines. Each step passes on what is complete and keeps the rest.
notes:
  - at: { event: Hazard }
    text: Chunk 1 ends inside the `€`. This decoder assumes that the text ends there too.
  - at: { event: Log, text: crê }
    text: Here is the second bug. This line was printed before its end arrived.
links:
  - { text: textStream(), url: "https://fetch.spec.whatwg.org/#dom-body-textstream" }
  - { text: decode(), url: "https://encoding.spec.whatwg.org/#dom-textdecoder-decode" }
