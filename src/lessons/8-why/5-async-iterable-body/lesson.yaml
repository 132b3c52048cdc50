title: What if generators were bodies?
rules: [async-iterable-body]
sideBySide: true
standard: { output: ["generator: [object AsyncGenerator]", "array: a,b"] }
prose: |
  Under `async-iterable-body`, an async iterable of bytes or strings is a body, as in Node and Bun. The generator here
  then gives `"ab"`.

  But `for await` is just as happy with an array, or with `new String("ab")`, and both are accepted as bodies today.
prediction:
  question: Under that rule, what is the text of the array?
  options:
    - id: streamed
      text: '`"ab"`, like the generator'
      if: { prints: ["array: ab"] }
    - id: string
      text: '`"a,b"`'
      if: { output: ["generator: ab", "array: a,b"] }
    - id: throws
      text: "None: `new Response()` throws"
      if: { end: error }
  answer: string
  why: Pages already depend on arrays and boxed strings being turned into strings, so a new rule has to leave them out. Cases like these are what made the proposal hard.
notes:
  - at: { event: Body, node: array }
    text: Under the rule, the generator is now the source of its body. The array is one chunk of text, in both runs.
  - at: { event: Log, text: array }
    text: Try `new String("ab")` in place of the array. Iterated, it would be a stream of single characters, with no `Content-Type` and no way to resend it.
links:
  - { text: Extracting a body, url: "https://fetch.spec.whatwg.org/#concept-bodyinit-extract" }
  - { text: The proposal, url: "https://github.com/whatwg/fetch/issues/1291" }
