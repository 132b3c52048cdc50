title: A stream from a polyfill
description: Why a stream from a polyfill becomes "[object Object]" when you use it as a body.
rules: [foreign-streams]
sideBySide: true
standard: { output: ["[object Object]"] }
prose: |
  A polyfill is a library that provides its own version of a browser feature. Its stream has the right methods, but it
  is not the browser's `ReadableStream`. So the standard converts it to the string `"[object Object]"`.

  A **what-if rule** changes one rule of the standard, so that you can see the effect. With the rule
  `foreign-streams`, any object with the right methods is a body. You will see both runs side by side.
prediction:
  question: With that rule, when is the polyfill's stream read?
  options:
    - id: early
      text: All at once, by `new Response()`
      if: { happens: [{ event: Enqueue }, { event: Lock }] }
    - id: lazily
      text: Only when `text()` asks for chunks
      if: { output: [hello], happens: [{ event: Read, other: text() }, { event: Pass, other: foreign stream, nth: 1 }] }
  answer: lazily
  why: With the rule, the object becomes the body and still streams. A check of the class, such as `instanceof`, prevents that. In real code, wrap such a stream in a real one whose `pull()` reads from it.
notes:
  - at: { event: Body, node: res }
    text: With the rule, the body gets its chunks from the polyfill's stream, which has not been read yet. With the standard, the body is a string, and no error tells you.
  - at: { event: Log }
    text: The two runs give different bodies. Libraries with their own `fetch()` have had to make the same choice.
links:
  - { text: Extracting a body, url: "https://fetch.spec.whatwg.org/#concept-bodyinit-extract" }
  - { text: The question in node-fetch, url: "https://github.com/node-fetch/node-fetch/issues/1096" }
