title: What clone() does
prose: |
  To read a body twice, call `clone()` before anything reads it. You get a second Response, and each of the two can be
  read once.

  This program keeps hold of the original stream, to see what becomes of it.
prediction:
  question: After `clone()`, what is `res.body`?
  options:
    - id: same
      text: The same stream as before
      if: { prints: ["same stream: true"] }
    - id: new
      text: A new stream, and the old one is locked
      if: { output: ["same stream: false", "before.locked: true", hello hello] }
    - id: copy
      text: A new stream, and the old one is free
      if: { prints: ["same stream: false", "before.locked: false"] }
  answer: new
  why: "`clone()` is a **tee**: it locks the old stream and makes two **branches**. The original takes one and the clone the other, so never keep `res.body` across a `clone()`."
notes:
  - at: { event: Body, node: res, nth: 1 }
    text: "`res` is a frame around its stream. Keep your eye on the frame."
  - at: { event: Body, node: copy }
    text: The frame has slid to branch 1, and `copy` has branch 2. No bytes have been copied. The chunk is still in the old stream.
  - at: { event: Enqueue, node: branch 2 }
    text: Reading `res` makes the tee pull the chunk and hand it to both branches. In `copy` it waits for its turn.
links:
  - { text: Cloning a body, url: "https://fetch.spec.whatwg.org/#concept-body-clone" }
  - { text: tee(), url: "https://streams.spec.whatwg.org/#rs-tee" }
