title: The last line and flush()
description: How the flush() method of a TransformStream passes on the last line of a text that has no final line break.
prose: |
  A transform stream can have a second method, **flush()**. The stream calls it once, when its input has closed.

  This transform splits text into lines. The list has three lines, and arrives in two chunks. The last line, `cake`,
  has no line break after it.
prediction:
  question: When does `cake` come out?
  options:
    - id: chunk
      text: Together with `soup`, when chunk 2 arrives
      if: { happens: [{ event: Log, text: cake }, { event: Call, value: Flush, node: lines }] }
    - id: end
      text: Later, when the download has ended
      if:
        { output: [tea, soup, cake], happens: [{ event: Call, value: Flush, node: lines }, { event: Log, text: cake }] }
    - id: never
      text: Never
      if: { output: [tea, soup] }
  answer: end
  why: "`transform()` cannot know that `cake` is complete, because the next chunk could begin with `s`. Only the end of the input shows that. A transform that keeps data between chunks must decide in `flush()` what to do with it."
notes:
  - at: { event: Log, text: soup }
    text: Chunk 2 completed `soup`. The text `cake` now waits in `rest`.
  - at: { event: Call, value: Flush, node: lines }
    text: The input has closed, so `flush()` runs. It does not run if the download fails, so half a line is never passed on.
  - at: { event: Log, text: cake }
    text: "Try this: delete `flush()`. The last line disappears, and nothing throws."
findings: [unflushed-data]
links:
  - { text: flush(), url: "https://streams.spec.whatwg.org/#dom-transformer-flush" }
