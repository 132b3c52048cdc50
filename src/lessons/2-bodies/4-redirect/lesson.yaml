title: A redirect asks again
prose: |
  Requests have bodies too, and `fetch(request)` uses that body up. So does `new Request(request)`.

  This server takes the whole upload and only then answers 307: "send that to `/new` instead". (`sim.route()` scripts
  the simulated server.)
prediction:
  question: What reaches `/new`?
  options:
    - id: empty
      text: A POST with an empty body
      if: { prints: ['/new got ""'] }
    - id: nothing
      text: "Nothing: the fetch fails"
      if: { end: error }
    - id: whole
      text: The whole body
      if: { output: ["bodyUsed: true", '/new got "two teas"'] }
  answer: whole
  why: Fetch keeps a hidden copy, in case a redirect or a demand for a password makes it send again. That copy is not yours, and `order` stays used.
notes:
  - at: { event: Enqueue, node: hidden copy }
    text: Fetch has split the body in two. One side goes to the server, and the other waits in the **hidden copy**.
  - at: { event: Forward, node: network, nth: 2 }
    text: After the 307, the hidden copy is sent to `/new`. It is split as well, since there could be another redirect.
  - at: { event: Discard, node: hidden copy }
    text: This answer is final, so the spare is thrown away.
links:
  - { text: Redirects, url: "https://fetch.spec.whatwg.org/#http-redirect-fetch" }
  - { text: The Request constructor, url: "https://fetch.spec.whatwg.org/#dom-request" }
