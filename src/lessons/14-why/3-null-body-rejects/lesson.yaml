title: What if text() failed when there is no body?
description: Why text() gives an empty string for a 204 response, and does not reject.
rules: [null-body-rejects]
sideBySide: true
standard: { output: ['/saved "ok"', '/deleted ""'] }
prose: |
  Is it a mistake to ask for the text of a response that has no body? In 2014 some people proposed that it should be.
  The first draft of `textStream()` agreed with them. With the rule `null-body-rejects`, reading fails when there is
  no body.

  This function prints any response. Both requests succeed, one with status 200 and one with status 204.
prediction:
  question: With that rule, what does it print for the 204?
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
  why: The server decides whether there is a body, so every caller would have to check first. The standard treats no body as zero bytes. (`json()` still rejects, because an empty text is not JSON.)
notes:
  - at: { event: Body, nth: 2 }
    text: A 204 has no body, so this frame is empty in both runs.
  - at: { event: Refuse }
    text: With the rule, a successful request looks like a failure. With the standard, `text()` gives `""`, and `textStream()` gives an empty stream.
links:
  - { text: textStream(), url: "https://fetch.spec.whatwg.org/#dom-body-textstream" }
  - { text: How it was added, url: "https://github.com/whatwg/fetch/pull/1862" }
