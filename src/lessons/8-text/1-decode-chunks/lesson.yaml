title: A character cut in two
description: Why TextDecoder needs stream true when you decode the chunks of a response one at a time.
prose: |
  A body is bytes. A **decoder**, such as `TextDecoder`, turns bytes into text. In UTF-8, most characters outside
  English need more than one byte. `€` needs three.

  The network can end a chunk anywhere. This server's first chunk ends after two bytes of the `€`. The program
  decodes the chunks in two ways.
prediction:
  question: What happens when each chunk is decoded alone, for `wrong`?
  options:
    - id: throws
      text: "`decode()` throws an error"
      if: { end: error }
    - id: missing
      text: The `€` is left out
      if: { prints: ["wrong: 9  each"] }
    - id: replaced
      text: The `€` becomes `��`, with no error
      if: { output: ["wrong: 9 �� each", "right: 9 € each"] }
  answer: replaced
  why: "A decoder replaces each incomplete character with `�`. Use one decoder for the whole body, and pass `{ stream: true }`. It then keeps the incomplete bytes for the next chunk."
notes:
  - at: { event: Deliver, chunk: 1 }
    text: This chunk ends inside the `€`. With English text, or with one large chunk, you would never see the bug.
  - at: { event: Log, text: right }
    text: The last `decode()`, with no chunk, tells the decoder that the text has ended. It returns `�` if part of a character is left.
findings: [split-character]
links:
  - { text: decode(), url: "https://encoding.spec.whatwg.org/#dom-textdecoder-decode" }
