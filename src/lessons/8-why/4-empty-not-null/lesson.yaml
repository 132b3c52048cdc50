title: What browsers really do
rules: [empty-not-null]
sideBySide: true
standard: { output: [passed on 204] }
prose: |
  By the standard, a 204 and a reply to HEAD have no body. Chromium gives both an empty stream, and Firefox does for a
  204. The rule `empty-not-null` does as Chromium does.

  This program passes a response on with a new header, as service workers often do.
prediction:
  question: Under that rule, what does `new Response()` do?
  options:
    - id: works
      text: "It works: an empty stream is as good as none"
      if: { output: [passed on 204] }
    - id: throws
      text: It throws a `TypeError`
      if: { output: [TypeError], happens: [{ event: Refuse, text: status-has-no-body }] }
  answer: throws
  why: The constructor allows no body with a 204, not even an empty one. In code that must run in browsers, go by the status and the method, and do not trust `body` to be null.
notes:
  - at: { event: Body, node: res }
    text: Under the standard the frame is empty. Under the rule it holds a stream, closed and with nothing in it.
  - at: { event: Refuse }
    text: The browser's own response is one that you may not build. Try **Compare with browser** to see what yours does.
links:
  - { text: Statuses with no body, url: "https://fetch.spec.whatwg.org/#null-body-status" }
  - { text: Main fetch, url: "https://fetch.spec.whatwg.org/#main-fetch" }
