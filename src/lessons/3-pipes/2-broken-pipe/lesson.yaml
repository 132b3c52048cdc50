title: When the connection breaks
description: What pipeTo() tells a WritableStream when the download fails halfway.
prose: |
  A pipe also passes on the end of a stream. When the source is finished, the pipe calls the sink's `close()`. A sink
  might then save its file.

  A sink can also have an `abort()` method. To **abort** is to stop the work without finishing it. This download fails
  after two of its four chunks.
prediction:
  question: Which method of the sink is called after the second write?
  options:
    - id: abort
      text: "`abort()`"
      if: { output: [write 60, write 60, abort, TypeError] }
    - id: close
      text: "`close()`"
      if: { prints: [close] }
    - id: nothing
      text: None. Only `pipeTo()` rejects
      if: { output: [write 60, write 60, TypeError] }
  answer: abort
  why: "When the source fails, the pipe aborts the sink. So the sink never mistakes half a file for a whole one. It also works in the other direction: when the sink throws, the pipe cancels the source."
notes:
  - at: { event: Error, node: res.body }
    text: The stream is now **errored**, which means that it has failed. Every read of it rejects.
  - at: { event: Log, text: abort }
    text: The pipe passes the error on, so the sink can clean up. With the option `preventAbort`, the writable stream would stay open.
  - at: { event: Finish, node: pipe }
    text: The pipe unlocks both streams. The promise from `pipeTo()` rejects with the same error.
findings: [stream-error]
links:
  - { text: pipeTo(), url: "https://streams.spec.whatwg.org/#rs-pipe-to" }
  - { text: A sink's methods, url: "https://streams.spec.whatwg.org/#underlying-sink-api" }
