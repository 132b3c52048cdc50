title: One reader at a time
prose: |
  `getReader()` **locks** a stream. While the lock is held, nothing else can read it, and a second `getReader()` throws.
  `releaseLock()` gives the lock back.

  Here one reader takes a chunk and lets go. Then another comes along.
prediction:
  question: What does the second reader get?
  options:
    - id: a
      text: '`"a"`: each reader starts at the beginning'
      if: { prints: [second gets a] }
    - id: nothing
      text: "Nothing: letting go closed the stream"
      if: { prints: [second gets undefined] }
    - id: b
      text: '`"b"`: it carries on from there'
      if: { prints: [closed rejects, second gets b] }
  answer: b
  why: A lock can be undone, but a read cannot. The stream has one position, whoever is reading.
notes:
  - at: { event: Lock, other: first }
    text: The stream is **locked**, and nothing has been read. A lock only says whose turn it is.
  - at: { event: Unlock, other: first }
    text: "**locked** goes off and **disturbed** stays on. The old reader is finished, so its `closed` promise rejects, though the stream is fine."
  - at: { event: Deliver, other: second }
    text: The new reader gets chunk 2. Try deleting the `releaseLock()` line, and run it again.
links:
  - { text: Locking, url: "https://streams.spec.whatwg.org/#locking" }
  - { text: releaseLock(), url: "https://streams.spec.whatwg.org/#default-reader-release-lock" }
