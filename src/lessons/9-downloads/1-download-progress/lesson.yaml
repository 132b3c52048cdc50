title: Showing the progress of a download
description: How to show the progress of a fetch() with a TransformStream, and still get the file as a Blob.
prose: |
  `fetch()` has no progress event, so you count the bytes yourself. The `Content-Length` header gives the total.

  This program counts in a transform stream that passes each chunk on. It puts the result in a new Response, so that
  it can still call `blob()`.
prediction:
  question: When is `25%` printed?
  options:
    - id: early
      text: Before `blob()` is called
      if: { happens: [{ event: Log, text: 25% }, { event: Lock, other: blob() }] }
    - id: during
      text: While `blob()` reads, as soon as chunk 1 arrives
      if:
        {
          output: [25%, 50%, 75%, 100%, "file: 65536 bytes"],
          happens: [{ event: Lock, other: blob() }, { event: Log, text: 25% }, { event: Finish, node: network }],
        }
    - id: late
      text: After the download, together with the other lines
      if: { happens: [{ event: Finish, node: network }, { event: Log, text: 25% }] }
  answer: during
  why: "`blob()` reads one chunk at a time, and each chunk passes through `count` on its way. If nothing reads the result, nothing is counted."
notes:
  - at: { event: Lock, other: blob() }
    text: "`blob()` starts to read. No chunk has arrived yet."
  - at: { event: Log, text: 50% }
    text: Half of the file has passed through `count`. There is no clone, so no chunk is kept twice.
  - at: { event: Log, text: file }
    text: The new Response has no headers, so this Blob has no type. To keep the type, give the Response the original `Content-Type`.
links:
  - { text: Transform streams, url: "https://streams.spec.whatwg.org/#ts-model" }
  - { text: Content-Length, url: "https://fetch.spec.whatwg.org/#content-length-header" }
