title: Aborting a fetch
description: What AbortController.abort() does to a response body that is still being read.
prose: |
  Only the reader that holds the lock can cancel a stream. Other code, such as a Stop button, uses a **signal**. You
  pass the signal of an `AbortController` to `fetch()`, and later call the controller's `abort()`.

  This program calls `abort()` after `fetch()` has already returned a response. The loop has read two of twelve chunks.
prediction:
  question: What happens to the loop?
  options:
    - id: continues
      text: It reads all twelve chunks
      if: { count: { of: { event: Log, text: got }, atLeast: 12 } }
    - id: throws
      text: It throws an `AbortError`
      if: { output: [got 250000, got 250000, AbortError] }
    - id: ends
      text: It ends normally, with no error
      if: { output: [got 250000, got 250000, finished] }
  answer: throws
  why: The signal covers the whole download, and not only the wait for the headers. The body fails, so the loop cannot mistake part of the film for all of it.
notes:
  - at: { event: Error, node: res.body }
    text: The body is now errored, and the connection is closed. After a cancel, the stream would have been closed with no error.
  - at: { event: Log, text: AbortError }
    text: The read that was waiting rejects. In your own code, check `signal.aborted` here. A stop that the user asked for needs no error message.
links:
  - { text: Aborting a fetch, url: "https://fetch.spec.whatwg.org/#abort-fetch" }
  - { text: AbortController, url: "https://dom.spec.whatwg.org/#interface-abortcontroller" }
