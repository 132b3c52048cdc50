title: What clone() does
description: How Response.clone() splits a body with a tee, and what happens to the original stream.
prose: |
  To read a body twice, call `clone()` before anything reads it. You get a second Response. Each of the two can be
  read once.

  `clone()` uses a **tee**, as the `tee()` method of a stream does. A tee reads one stream and gives each chunk to two
  streams, called its **branches**. This program saves `res.body` in a variable first, to see what happens to it.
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
      text: A new stream, and the old one is unlocked
      if: { prints: ["same stream: false", "before.locked: false"] }
  answer: new
  why: The tee locks the old stream, and never unlocks it. `res` gets one branch and the clone gets the other. So after `clone()`, do not use a stream that you took from `res.body` earlier.
notes:
  - at: { event: Body, node: res, nth: 1 }
    text: The frame of `res` is around the original stream. Watch where the frame goes next.
  - at: { event: Body, node: copy }
    text: The frame of `res` has moved to branch 1, and `copy` has branch 2. No bytes have been copied yet. The chunk is still in the old stream.
  - at: { event: Enqueue, node: branch 2 }
    text: When the program reads `res`, the tee reads the chunk and gives it to both branches. In `copy`, it waits in the queue.
links:
  - { text: Cloning a body, url: "https://fetch.spec.whatwg.org/#concept-body-clone" }
  - { text: tee(), url: "https://streams.spec.whatwg.org/#rs-tee" }
