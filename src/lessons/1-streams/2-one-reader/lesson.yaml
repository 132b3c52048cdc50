title: One reader at a time
description: How getReader() locks a ReadableStream, and what releaseLock() does and does not undo.
prose: |
  After `getReader()`, a stream is **locked**. Only that reader can read it, and a second `getReader()` throws an
  error. `releaseLock()` unlocks the stream again.

  Here the first reader takes one chunk and releases its lock. Then the program makes a second reader.
prediction:
  question: What does the second reader get?
  options:
    - id: a
      text: '`"a"`, because each reader starts at the beginning'
      if: { prints: [second gets a] }
    - id: nothing
      text: Nothing, because `releaseLock()` closed the stream
      if: { prints: [second gets undefined] }
    - id: b
      text: '`"b"`, because it continues after the first reader'
      if: { prints: [closed rejects, second gets b] }
  answer: b
  why: You can undo a lock, but you cannot undo a read. A chunk that one reader took is gone for all later readers.
notes:
  - at: { event: Lock, other: first }
    text: The stream is **locked**, but nothing has been read yet. A lock only says who may read.
  - at: { event: Unlock, other: first }
    text: The stream is no longer **locked**, but it stays **disturbed**. The first reader cannot be used again, so its `closed` promise rejects. The stream itself is fine.
  - at: { event: Deliver, other: second }
    text: "The second reader gets chunk 2. Try this: delete the `releaseLock()` line, and run the program again."
findings: [locked]
links:
  - { text: Locking, url: "https://streams.spec.whatwg.org/#locking" }
  - { text: releaseLock(), url: "https://streams.spec.whatwg.org/#default-reader-release-lock" }
