title: When the server answers 500
description: Why fetch() does not reject for an HTTP error, and how an error page ends up in a cache.
scenario: server-error
standard: { output: [Ready to work offline], noFinding: [warning] }
prose: |
  Other scenarios make things fail. A connection breaks or goes quiet, or a client leaves. It is correct for a program
  to report an error then. It is a bug if it waits for ever, or reports success.

  This program stores a file for later. In this scenario, the server answers with status 500 and an error page.
prediction:
  question: What does the program print?
  options:
    - id: ready
      text: "`Ready to work offline`"
      if: { output: [Ready to work offline], happens: [{ event: Store }] }
    - id: fetch
      text: "`The download failed`, because `fetch()` rejects"
      if: { output: [The download failed], never: [{ event: Refuse }] }
    - id: put
      text: "`The download failed`, because `put()` refuses the response"
      if: { output: [The download failed], happens: [{ event: Refuse }] }
  answer: ready
  why: "`fetch()` rejects only when it gets no answer. A 500 is an answer, and `put()` stores it. Check `res.ok` first, or use `cache.add()`, which checks it for you."
notes:
  - at: { event: Body, node: res }
    text: The response has status 500, and its body is a page of HTML. Nothing throws.
  - at: { event: Store }
    text: The error page is now stored as `/rivers.json`. The program that reads it will fail much later, far from this line.
findings: [cached-failure]
links:
  - { text: put(), url: "https://w3c.github.io/ServiceWorker/#cache-put" }
  - { text: ok, url: "https://fetch.spec.whatwg.org/#dom-response-ok" }
