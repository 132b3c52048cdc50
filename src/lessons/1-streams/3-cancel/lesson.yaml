title: Walking away
prose: |
  A reader that wants no more calls `cancel(reason)`. The reason goes back to the **source**, which can then close its
  file or drop its connection.

  This source has queued three chunks. The reader takes one, cancels, and reads again.
prediction:
  question: What does the read after `cancel()` give?
  options:
    - id: done
      text: "`done: true`"
      if: { output: ["source hears: seen enough", "{ done: true, value: undefined }", closed fulfils] }
    - id: next
      text: "The chunk `2`, which was queued already"
      if: { prints: ["{ done: false, value: 2 }"] }
    - id: rejects
      text: It rejects with the reason
      if: { end: error }
  answer: done
  why: Cancelling throws the queue away and closes the stream. It is an ordinary ending, not an error.
notes:
  - at: { event: Discard, nth: last }
    text: Chunks 2 and 3 are dropped unread. A source's `close()` would have let them through first.
  - at: { event: Log, text: source hears }
    text: The reason has travelled upstream, against the flow of chunks. For a fetch, this is where the download stops.
  - at: { event: Log, text: closed fulfils }
    text: "`reader.closed` fulfils when the stream closes, even by a cancel. It rejects if the stream errors or the lock is released."
links:
  - { text: cancel(), url: "https://streams.spec.whatwg.org/#generic-reader-cancel" }
  - { text: closed, url: "https://streams.spec.whatwg.org/#generic-reader-closed" }
