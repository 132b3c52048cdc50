title: Reading a body as a stream of text
description: How textStream() and TextDecoderStream turn the bytes of a response into strings.
prose: |
  A stream can do the decoding for you. `res.body.pipeThrough(new TextDecoderStream())` gives the body as strings.
  `res.textStream()` is a newer and shorter way to write that.

  This server also cuts a `€` after two of its three bytes. And its `Content-Type` header says, wrongly, that the text
  is Latin-1.
prediction:
  question: What is the first piece of text?
  options:
    - id: broken
      text: '`"9 �"`, with half a character'
      if: { prints: ['"9 �"'] }
    - id: held
      text: '`"9 "`, and the whole `€` is in the next piece'
      if: { output: ['"9 "', '"€ ea"', '"ch"', TypeError] }
    - id: latin
      text: '`"9 â‚"`, as the header says'
      if: { prints: ['"9 â‚"'] }
  answer: held
  why: "`textStream()` always decodes UTF-8, whatever the header says. It uses one decoder for the whole body. That decoder keeps an unfinished character until the next chunk arrives."
notes:
  - at: { event: Lock, node: res.body }
    text: The call starts a pipe at once. So it throws if the body is locked or used. If there is no body, it returns an empty stream.
  - at: { event: Log, nth: 1 }
    text: Four bytes went in, and two characters came out. The decoder keeps the other two bytes.
  - at: { event: Log, nth: 2 }
    text: The third byte completes the `€`.
  - at: { event: Refuse }
    text: The decoder has read the body, so a later `text()` fails.
links:
  - { text: textStream(), url: "https://fetch.spec.whatwg.org/#dom-body-textstream" }
  - { text: TextDecoderStream, url: "https://encoding.spec.whatwg.org/#interface-textdecoderstream" }
