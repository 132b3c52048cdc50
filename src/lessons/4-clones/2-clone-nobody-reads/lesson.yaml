title: The clone nobody reads
description: What happens to memory when you clone a Response and never read the clone.
prose: |
  A clone looks cheap, so you may want to make one in case you need it later.

  This program downloads a film of 3 MB and clones the response. It pipes the original to a disk. Nothing ever reads
  `copy`.
prediction:
  question: What happens to the chunks for `copy`?
  options:
    - id: pile
      text: They collect in its queue
      if: { end: finished, held: { atLeast: 3000000 }, finding: unread-branch }
    - id: wait
      text: The download waits until `copy` is read
      if: { end: stalled }
    - id: skip
      text: They are not made until something reads `copy`
      if: { held: { atMost: 500000 } }
  answer: pile
  why: A tee reads as fast as its faster branch. The slower branch keeps every chunk that it has not delivered yet. If nothing reads it, it keeps the whole film.
notes:
  - at: { event: Enqueue, node: branch 2, chunk: 1 }
    text: The disk asked for a chunk, so both branches get one. The tee cannot know that `copy` will never be read.
  - at: { event: Enqueue, node: branch 2, chunk: 3 }
    text: The queue of `copy` grows, and the download does not slow down. Watch **bytes held** rise in the chart.
  - at: { event: Close, node: disk }
    text: The film is on the disk. It also stays in memory for as long as the program keeps `copy`. Always read a clone, or cancel its body.
findings: [unread-branch]
links:
  - { text: tee(), url: "https://streams.spec.whatwg.org/#rs-tee" }
  - { text: Response's clone(), url: "https://fetch.spec.whatwg.org/#dom-response-clone" }
