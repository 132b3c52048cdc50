title: A generator as a body
prose: |
  An async generator that yields bytes is a lot like a stream, and Node and Bun accept one as a body. This program
  follows the standard, as browsers do. It hands over the generator as it is, and then again through
  `ReadableStream.from()`.
prediction:
  question: What does `direct.text()` give?
  options:
    - id: works
      text: '`"good day"`'
      if: { prints: ["direct: good day"] }
    - id: throws
      text: "Nothing: `new Response()` throws"
      if: { end: error }
    - id: string
      text: '`"[object AsyncGenerator]"`'
      if: { output: ["direct: [object AsyncGenerator]", "wrapped: good day"], finding: stringified-body }
  answer: string
  why: Whatever is not a known kind of body is turned into a string, with no warning. So code that works on your server can upload nonsense from a browser.
notes:
  - at: { event: Hazard }
    text: The body's source is a string of 23 bytes. The generator has not run at all.
  - at: { event: Deliver, node: stream, chunk: 1 }
    text: "`ReadableStream.from()` makes a real stream, which asks the generator for a chunk at each read. Where a browser lacks it, write a `pull()`."
links:
  - { text: Extracting a body, url: "https://fetch.spec.whatwg.org/#concept-bodyinit-extract" }
  - { text: ReadableStream.from(), url: "https://streams.spec.whatwg.org/#rs-from" }
