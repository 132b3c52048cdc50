title: What if generators were bodies?
description: Why it is hard to let fetch() accept any async iterable as a body, as Node and Bun do.
rules: [async-iterable-body]
sideBySide: true
standard: { output: ["generator: [object AsyncGenerator]", "array: a,b"] }
prose: |
  An async iterable is anything that `for await` can loop over, such as an async generator. With the rule
  `async-iterable-body`, it can be a body, as in Node and Bun. The generator in this program then gives `"ab"`.

  But `for await` can also loop over an array, or over `new String("ab")`. Browsers already accept both as bodies.
prediction:
  question: With that rule, what is the text of the array?
  options:
    - id: streamed
      text: '`"ab"`, like the generator'
      if: { prints: ["array: ab"] }
    - id: string
      text: '`"a,b"`'
      if: { output: ["generator: ab", "array: a,b"] }
    - id: throws
      text: There is none, because `new Response()` throws
      if: { end: error }
  answer: string
  why: Existing pages depend on arrays and `String` objects being converted to strings. A new rule must not change that. Such special cases made the proposal difficult.
notes:
  - at: { event: Body, node: array }
    text: With the rule, the generator is the source of its body. The array is one chunk of text in both runs.
  - at: { event: Log, text: array }
    text: 'Try this: use `new String("ab")` in place of the array. If fetch looped over it, the body would be a stream of single characters. It would have no `Content-Type`, and could not be sent again.'
links:
  - { text: Extracting a body, url: "https://fetch.spec.whatwg.org/#concept-bodyinit-extract" }
  - { text: The proposal, url: "https://github.com/whatwg/fetch/issues/1291" }
