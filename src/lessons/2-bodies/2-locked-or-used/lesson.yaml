title: Locked, or used?
description: The difference between a locked body, a disturbed stream and bodyUsed.
prose: |
  You now know three words: **locked**, **disturbed** and **bodyUsed**. This program shows how they differ.

  It gets a reader, but never reads from it. Then it calls `text()` twice: once while the stream is locked, and once
  after `releaseLock()`.
prediction:
  question: Which calls of `text()` work?
  options:
    - id: both
      text: Both, because nothing was read
      if: { never: [{ event: Refuse }] }
    - id: second
      text: Only the second
      if: { output: ["bodyUsed: false", TypeError, hello] }
    - id: neither
      text: Neither, because getting a reader uses the body
      if: { end: error }
  answer: second
  why: A consumer refuses a body that is disturbed *or* locked. But a lock reads nothing. It does not change `bodyUsed`, and a reader can release it.
notes:
  - at: { event: Refuse }
    text: "`bodyUsed` is false, yet `text()` is refused. So `if (!res.bodyUsed)` does not prove that a body can be read."
  - at: { event: Unlock }
    text: The lock is released, and the chunk is still in the queue. The body can be read again.
  - at: { event: Deliver }
    text: Now `text()` reads. **disturbed** and **bodyUsed** become true together, and they stay true.
findings: [locked]
links:
  - { text: An unusable body, url: "https://fetch.spec.whatwg.org/#body-unusable" }
  - { text: Disturbed, url: "https://streams.spec.whatwg.org/#is-readable-stream-disturbed" }
