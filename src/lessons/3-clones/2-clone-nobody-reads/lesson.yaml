title: The clone nobody reads
prose: |
  A clone looks cheap, so it is tempting to make one just in case. This program downloads a film of 3 MB and clones the
  response. A cache reads the original. Nothing ever reads `copy`.
prediction:
  question: What happens to the chunks meant for `copy`?
  options:
    - id: pile
      text: They pile up in its queue
      if: { end: finished, held: { atLeast: 3000000 }, finding: unread-branch }
    - id: wait
      text: The download waits for `copy` to be read
      if: { end: stalled }
    - id: skip
      text: They are not made until someone asks
      if: { held: { atMost: 500000 } }
  answer: pile
  why: A tee goes at the pace of its faster branch, and the slower one keeps the difference. If it is never read, the difference is the whole film.
notes:
  - at: { event: Enqueue, node: branch 2, chunk: 1 }
    text: The cache asked for a chunk, so both branches get one. The tee cannot know that `copy` will never be read.
  - at: { event: Enqueue, node: branch 2, chunk: 3 }
    text: The queue of `copy` grows, and nothing slows down for it. Watch **bytes held** climb in the chart below.
  - at: { event: Store }
    text: The film is in the cache, and also in memory for as long as `copy` is reachable. Read a clone, or cancel its body.
links:
  - { text: tee(), url: "https://streams.spec.whatwg.org/#rs-tee" }
  - { text: Response's clone(), url: "https://fetch.spec.whatwg.org/#dom-response-clone" }
