title: Which requests match?
description: Which request headers cache.match() compares, and what the Vary header has to do with it.
prose: |
  A response can have a `Vary` header. It names the request headers that the response depends on.

  This program stores a greeting for a request with two headers: the language `es` and the user `ana`. The response
  says `Vary: accept-language`. Then the program looks for it twice. Each time, one of the two headers is different.
prediction:
  question: Which request finds the stored greeting?
  options:
    - id: neither
      text: Neither, because each has a different header
      if: { output: ["English: undefined", "Ben: undefined"] }
    - id: both
      text: Both, because the URL is the same
      if: { output: ["English: Hola, Ana", "Ben: Hola, Ana"] }
    - id: ben
      text: Only the one for the other user
      if: { output: ["English: undefined", "Ben: Hola, Ana"] }
  answer: ben
  why: A cache compares the URL, and the headers that `Vary` names. It ignores all other headers. So take care when you store a response that is meant for only one user.
notes:
  - at: { event: Lookup, nth: 1 }
    text: "`Vary` names `accept-language`, and `en` is not `es`. So this request finds nothing."
  - at: { event: Log, text: Ben }
    text: "`Vary` does not name `user`, so the cache does not compare it. Ben gets the greeting for Ana."
links:
  - { text: How a cache matches, url: "https://w3c.github.io/ServiceWorker/#request-matches-cached-item" }
