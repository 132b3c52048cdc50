title: Someone else's stream
rules: [foreign-streams]
sideBySide: true
standard: { output: ["[object Object]"] }
prose: |
  A polyfill's stream has the right methods, but it is not the platform's `ReadableStream`. So the standard treats it
  like the generator, and the body is `"[object Object]"`.

  This lesson turns on a **what-if rule**, `foreign-streams`, under which the right shape is enough. You will see both runs.
prediction:
  question: Under that rule, when is the foreign stream read?
  options:
    - id: early
      text: All at once, by `new Response()`
      if: { happens: [{ event: Enqueue }, { event: Lock }] }
    - id: lazily
      text: Only when `text()` asks
      if: { output: [hello], happens: [{ event: Read, other: text() }, { event: Pass, other: foreign stream, nth: 1 }] }
  answer: lazily
  why: It passes through as the body, still streaming. A check by class, such as `instanceof`, loses that. Under the standard, wrap a foreign stream in a real one whose `pull()` reads from it.
notes:
  - at: { event: Body, node: res }
    text: Under the rule, the body's source is the foreign stream, still unread. Under the standard it is a string, and no error says so.
  - at: { event: Log }
    text: Two runs, two different bodies. Libraries that bring their own fetch have had to make this same choice.
links:
  - { text: Extracting a body, url: "https://fetch.spec.whatwg.org/#concept-bodyinit-extract" }
  - { text: The question in node-fetch, url: "https://github.com/node-fetch/node-fetch/issues/1096" }
