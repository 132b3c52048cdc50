title: A time limit for a pipe
description: How AbortSignal.timeout() stops pipeTo(), and what happens to the streams at both ends.
prose: |
  `AbortSignal.timeout(ms)` makes a signal that aborts by itself. Its time starts when you make it, and nothing can
  restart it.

  `pipeTo()` also accepts a signal. This program gives the signal only to the pipe, and not to `fetch()`. The limit
  is 400 ms, and the film needs 1200 ms.
prediction:
  question: What is stopped after 400 ms?
  options:
    - id: all
      text: The pipe, the file and the download
      if: { output: [file deleted, TimeoutError], happens: [{ event: Finish, node: network, value: Cancelled }] }
    - id: pipe
      text: Only the pipe
      if: { output: [TimeoutError] }
    - id: nothing
      text: Nothing, because chunks are still arriving
      if: { output: [file saved] }
  answer: all
  why: An aborted pipe aborts its writable stream and cancels its readable stream. The limit is on the total time, so it also stops a download that is slow but healthy.
notes:
  - at: { event: Abort }
    text: The time is over. The pipe aborts the file, so the sink can delete what it has written.
  - at: { event: Finish, node: network }
    text: The pipe also cancels the body, and that closes the connection.
  - at: { event: Log, text: TimeoutError }
    text: The error is a `TimeoutError`, not an `AbortError`. To have both a time limit and a Stop button, join two signals with `AbortSignal.any()`.
links:
  - { text: pipeTo(), url: "https://streams.spec.whatwg.org/#rs-pipe-to" }
  - { text: AbortSignal.timeout(), url: "https://dom.spec.whatwg.org/#dom-abortsignal-timeout" }
