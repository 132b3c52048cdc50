title: When the connection breaks
prose: |
  A pipe carries endings as well as chunks. When the source finishes, the pipe closes the destination, and a sink might
  then commit its file.

  This download breaks off after two of its four chunks.
prediction:
  question: What does the sink hear after the second write?
  options:
    - id: abort
      text: "`abort()`"
      if: { output: [write 60, write 60, abort, TypeError] }
    - id: close
      text: "`close()`"
      if: { prints: [close] }
    - id: nothing
      text: Nothing. Only `pipeTo()` rejects
      if: { output: [write 60, write 60, TypeError] }
  answer: abort
  why: An error travels downstream as an abort, so half a file is never taken for a whole one. The other way round, a sink that throws cancels the source.
notes:
  - at: { event: Error, node: res.body }
    text: The body is **errored**. Every read of it now rejects, and so does its reader's `closed` promise.
  - at: { event: Log, text: abort }
    text: The pipe passes the error on, and the sink gets its chance to clean up. `preventAbort` would have left it open.
  - at: { event: Finish, node: pipe }
    text: The pipe lets go of both locks, and the promise from `pipeTo()` rejects with the same error.
links:
  - { text: pipeTo(), url: "https://streams.spec.whatwg.org/#rs-pipe-to" }
  - { text: A sink's methods, url: "https://streams.spec.whatwg.org/#underlying-sink-api" }
