title: A generator as a body
description: What new Response() and fetch() do with an async generator as a body, and how ReadableStream.from() helps.
prose: |
  An async generator that yields bytes is very like a stream. Node and Bun accept one as a body. This program follows
  the standard, as browsers do.

  First it passes the generator directly. Then it passes it through `ReadableStream.from()`, which makes a stream from
  anything that you can loop over.
prediction:
  question: What does `direct.text()` give?
  options:
    - id: works
      text: '`"good day"`'
      if: { prints: ["direct: good day"] }
    - id: throws
      text: Nothing, because `new Response()` throws
      if: { end: error }
    - id: string
      text: '`"[object AsyncGenerator]"`'
      if: { output: ["direct: [object AsyncGenerator]", "wrapped: good day"], finding: stringified-body }
  answer: string
  why: A value that is not a known kind of body is converted to a string, with no warning. So code that works on your server can upload the wrong bytes from a browser.
notes:
  - at: { event: Hazard }
    text: The body was made from a string of 23 bytes. The generator has not run at all.
  - at: { event: Deliver, node: stream, chunk: 1 }
    text: "`ReadableStream.from()` makes a real stream. It asks the generator for one chunk at each read. In a browser that lacks it, write a source with `pull()`."
findings: [stringified-body]
links:
  - { text: Extracting a body, url: "https://fetch.spec.whatwg.org/#concept-bodyinit-extract" }
  - { text: ReadableStream.from(), url: "https://streams.spec.whatwg.org/#rs-from" }
