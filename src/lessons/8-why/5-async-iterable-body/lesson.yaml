title: What if generators were bodies?
rules: [async-iterable-body]
sideBySide: true
standard: { output: ["generator: [object AsyncGenerator]", "array: a,b", "boxed: ab"] }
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
      if: { output: ["generator: ab", "array: a,b", "boxed: ab"] }
    - id: throws
      text: "None: `new Response()` throws"
      if: { end: error }
  answer: string
  why: Pages already depend on arrays and boxed strings being turned into strings, so a new rule has to leave them out. Cases like these are what made the proposal hard.
notes:
  - at: { event: Body, node: boxed }
    text: Only the generator has become a real stream. The array and the boxed string are each one chunk of text, in both runs.
  - at: { event: Log, text: boxed }
    text: Iterated, `new String("ab")` would be a stream of single characters, with no `Content-Type` and no way to resend it.
links:
  - { text: Extracting a body, url: "https://fetch.spec.whatwg.org/#concept-bodyinit-extract" }
  - { text: The proposal, url: "https://github.com/whatwg/fetch/issues/1291" }
