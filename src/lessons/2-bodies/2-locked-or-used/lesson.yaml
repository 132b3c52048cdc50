title: Locked, or used?
prose: |
  You have met three words: **locked**, **disturbed** and **bodyUsed**. This program pulls them apart. It takes a reader
  and never reads from it. Then it tries `text()`, once with the lock held and once after giving it back.
prediction:
  question: Which calls of `text()` work?
  options:
    - id: both
      text: Both, since nothing was read
      if: { never: [{ event: Refuse }] }
    - id: second
      text: Only the second
      if: { output: ["bodyUsed: false", TypeError, hello] }
    - id: neither
      text: "Neither: taking a reader uses the body"
      if: { end: error }
  answer: second
  why: Consumers and `clone()` refuse a body that is disturbed *or* locked. But a lock uses nothing, so it does not show in `bodyUsed`, and it can be given back.
notes:
  - at: { event: Refuse }
    text: "`bodyUsed` is false, yet `text()` is refused. So `if (!res.bodyUsed)` does not prove that a body can be read."
  - at: { event: Unlock }
    text: The lock is back and the chunk is still in the queue. The body is as good as new.
  - at: { event: Deliver }
    text: Now something reads. **disturbed** and **bodyUsed** come on together, and never go off.
links:
  - { text: An unusable body, url: "https://fetch.spec.whatwg.org/#body-unusable" }
  - { text: Disturbed, url: "https://streams.spec.whatwg.org/#is-readable-stream-disturbed" }
