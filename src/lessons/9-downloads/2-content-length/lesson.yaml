title: Why Content-Length misleads
description: Why a progress bar for fetch() goes past 100% when the response has Content-Encoding gzip.
prose: |
  Most servers compress text before they send it. They say so in the **Content-Encoding** header, for example with
  `gzip`. `fetch()` decompresses the body for you.

  This server sends a poem of 400 bytes in that way. The program compares the bytes that it reads with
  `Content-Length`.
prediction:
  question: What percentage does it print at the end?
  options:
    - id: less
      text: Less than 100%
      if: { prints: [10%] }
    - id: exact
      text: Exactly 100%
      if: { prints: [100%] }
    - id: more
      text: More than 100%
      if: { output: [read 400 of 41 bytes, 976%] }
  answer: more
  why: "`Content-Length` counts the compressed bytes that the server sent. Your code gets the decompressed bytes. So the two numbers cannot be compared."
notes:
  - at: { event: Body, node: res }
    text: The headers have arrived, and they say 41 bytes. `fetch()` does not correct that number.
  - at: { event: Log, text: read }
    text: The body had 400 bytes. The header can also be missing, when the server does not know the size yet. `Number(null)` is 0, so the program would print `Infinity%`.
links:
  - { text: How fetch decompresses, url: "https://fetch.spec.whatwg.org/#handle-content-codings" }
  - { text: Content-Length, url: "https://fetch.spec.whatwg.org/#content-length-header" }
