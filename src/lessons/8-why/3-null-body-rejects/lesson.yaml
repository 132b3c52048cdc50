title: What if reading nothing failed?
rules: [null-body-rejects]
sideBySide: true
standard: { output: ['/saved "ok"', '/deleted ""'] }
prose: |
  If there is no body, is asking for its text a mistake? That was proposed in 2014, and the first draft of
  `textStream()` took the same view. Under `null-body-rejects`, reading needs a body.

  This helper prints any reply. Both requests succeed, one with a 200 and one with a 204.
prediction:
  question: Under that rule, what does it print for the 204?
  options:
    - id: empty
      text: '`""`'
      if: { prints: ['/deleted ""'] }
    - id: "null"
      text: "`null`"
      if: { prints: [/deleted null] }
    - id: error
      text: '`"TypeError"`'
      if: { output: ['/saved "ok"', '/deleted "TypeError"'] }
  answer: error
  why: The server decides whether there is a body, so every caller would have to check first. The standard reads no body as no bytes. (`json()` still rejects, since an empty text is not JSON.)
notes:
  - at: { event: Body, nth: 2 }
    text: A 204 has no body, so this frame is empty in both runs.
  - at: { event: Refuse }
    text: A request that succeeded now looks like a failure. Under the standard, `text()` gives `""` and `textStream()` an empty stream.
links:
  - { text: textStream(), url: "https://fetch.spec.whatwg.org/#dom-body-textstream" }
  - { text: How it was added, url: "https://github.com/whatwg/fetch/pull/1862" }
