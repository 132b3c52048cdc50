title: Mend the menu
prose: |
  This program should print a menu, a line at a time, as it arrives. It has two faults, and both come from trusting the
  edges of chunks. Mend the program, and leave the server as it is.
exercise:
  goals:
    - text: It prints the three lines whole, and nothing else
      if: { end: finished, noFinding: [error], output: [tea 2 €, crêpe 5 €, soup 4 €] }
    - text: The first line is printed before the download ends
      if: { happens: [{ event: Log, text: tea 2 € }, { event: Finish, node: network }] }
    - text: It works on another menu, sent a byte at a time
      server: 'sim.route(/./, { body: "café 3 €\n🍰 4 €\n", chunkSize: 1 });'
      if: { end: finished, output: [café 3 €, 🍰 4 €] }
  hint: Use one decoder for the whole body, so that it can keep half a character. Then keep half a line in the same way.
  why: Bytes into characters, then characters into lines. Each stage passes on what is whole and keeps the rest.
notes:
  - at: { event: Hazard }
    text: Chunk 1 ends inside the `€`, and this decoder takes that for the end of the text.
  - at: { event: Log, text: crê }
    text: The second fault is here. This line has been printed before its end arrived.
links:
  - { text: textStream(), url: "https://fetch.spec.whatwg.org/#dom-body-textstream" }
  - { text: decode(), url: "https://encoding.spec.whatwg.org/#dom-textdecoder-decode" }
