title: What browsers really do
description: Browsers give a 204 response an empty stream where the standard says null. See what that breaks.
rules: [empty-not-null]
sideBySide: true
standard: { output: [passed on 204] }
prose: |
  The standard says that a 204 response has no body, and that a response to HEAD has none either. Chromium gives both
  an empty stream. Firefox does so for a 204. The rule `empty-not-null` behaves like Chromium.

  This program makes a copy of a response with a new header, as service workers often do.
prediction:
  question: With that rule, what does `new Response()` do?
  options:
    - id: works
      text: It works, because the stream is empty
      if: { output: [passed on 204] }
    - id: throws
      text: It throws a `TypeError`
      if: { output: [TypeError], happens: [{ event: Refuse, text: status-has-no-body }] }
  answer: throws
  why: With status 204, the constructor accepts only `null` as the body. It refuses even an empty stream. In a browser, check the status and the method. Do not expect `body` to be `null`.
notes:
  - at: { event: Body, node: res }
    text: With the standard, the frame is empty. With the rule, it holds a closed stream that has no chunks.
  - at: { event: Refuse }
    text: The browser made a response that you are not allowed to make yourself. Press **Compare with browser** to see what your browser does.
links:
  - { text: Statuses with no body, url: "https://fetch.spec.whatwg.org/#null-body-status" }
  - { text: Main fetch, url: "https://fetch.spec.whatwg.org/#main-fetch" }
