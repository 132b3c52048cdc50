title: A character cut in two
prose: |
  The network cuts wherever it likes. In UTF-8, `€` takes three bytes, and this server's first chunk ends after two of
  them. Its header even claims another charset.

  `textStream()`, in Fetch since June 2026, gives a body as a stream of strings.
prediction:
  question: What is the first piece of text?
  options:
    - id: broken
      text: '`"9 �"`, with half a character'
      if: { prints: ['"9 �"'] }
    - id: held
      text: '`"9 "`, and the `€` comes whole in the next'
      if: { output: ['"9 "', '"€ ea"', '"ch"', TypeError] }
    - id: latin
      text: '`"9 â‚"`, as the header says'
      if: { prints: ['"9 â‚"'] }
  answer: held
  why: "`textStream()` pipes the body through one UTF-8 decoder, whatever the charset, and the decoder keeps an unfinished character for the next chunk."
notes:
  - at: { event: Lock, node: res.body }
    text: The call itself starts the pipe, so it throws on a body that is locked or used. For no body, it returns an empty stream.
  - at: { event: Log, nth: 1 }
    text: Four bytes went in and two characters came out. The decoder is keeping the other two bytes.
  - at: { event: Log, nth: 2 }
    text: The third byte completes the `€`. Decoding each chunk by itself would have spoilt it.
  - at: { event: Refuse }
    text: The body went into the decoder, so a later `text()` fails.
links:
  - { text: textStream(), url: "https://fetch.spec.whatwg.org/#dom-body-textstream" }
  - { text: TextDecoderStream, url: "https://encoding.spec.whatwg.org/#interface-textdecoderstream" }
