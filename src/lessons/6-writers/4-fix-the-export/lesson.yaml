title: Fix the export
description: "An exercise: write a large report to a slow WritableStream, and report success only when it is saved."
prose: |
  This program writes a report of eight pages to a slow disk. It has two bugs. It keeps the whole report in memory,
  and it prints `Saved` too early.

  Fix both. Do not make the disk faster.
exercise:
  goals:
    - text: The slow disk gets all eight pages
      if:
        {
          end: finished,
          noFinding: [error],
          receives: { node: sink, atLeast: 1600000 },
          happens: [{ event: Processed, other: sink, after: 800 }],
        }
    - text: At most two pages are held at any time
      if: { held: { atMost: 400000 }, happens: [{ event: Process, other: sink }] }
    - text: It prints `Saved` after the stream has closed
      if: { happens: [{ event: Close, node: writable }, { event: Log, text: Saved }] }
  hint: Wait before you make each page. After the last page, tell the stream that you have finished, and wait for that too.
  why: The loop now waits for the disk. And if the disk fails, the program gets an error and does not print `Saved`.
notes:
  - at: { event: Log }
    text: The program says `Saved`, but all eight pages are still in the queue.
findings: [unclosed-sink, unawaited-work]
links:
  - { text: ready, url: "https://streams.spec.whatwg.org/#default-writer-ready" }
  - { text: close(), url: "https://streams.spec.whatwg.org/#default-writer-close" }
