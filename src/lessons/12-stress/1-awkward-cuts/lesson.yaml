title: The same bytes, in other chunks
description: Why replaceAll() on each chunk of a stream works on your machine and fails on a real network.
scenario: cut:body=1,at=11
standard: { output: ["Hello, Ana!"] }
prose: |
  On your own machine, a small response usually arrives in one chunk. Then this program prints `Hello, Ana!`. A real
  network can cut the same bytes anywhere.

  A **scenario** changes what the simulated network does, and leaves your program as it is. In this one, the first
  chunk ends after `Hello, {{na`.
prediction:
  question: What does the program print now?
  options:
    - id: same
      text: "`Hello, Ana!`, because the decoder joins the chunks"
      if: { output: ["Hello, Ana!"] }
    - id: missed
      text: "`Hello, {{name}}!`, with no error"
      if: { end: finished, output: ["Hello, {{name}}!"] }
    - id: throws
      text: Nothing, because `replaceAll()` throws
      if: { end: error }
  answer: missed
  why: Neither chunk contains the whole of `{{name}}`, so nothing is replaced. A correct program gives the same result however its input is cut. Keep the end of a chunk if it could be the start of a match.
notes:
  - at: { event: Process, other: fill, nth: 1 }
    text: "`fill` gets `Hello, {{na`. The decoder keeps only unfinished characters, and not unfinished words."
  - at: { event: Log }
    text: You do not have to find such a cut yourself. In the app, the **Stress** button runs a program in many scenarios and reports those that go wrong.
findings: [depends-on-chunks]
links:
  - { text: Transform streams, url: "https://streams.spec.whatwg.org/#ts-model" }
