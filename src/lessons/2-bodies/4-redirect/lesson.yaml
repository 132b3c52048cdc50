title: Sending a body again after a redirect
description: How fetch() sends the body of a POST again after a 307 redirect, although the request is used.
prose: |
  A request can have a body too. `fetch(request)` reads that body, so you cannot use it again. The same is true of
  `new Request(request)`.

  This server receives the whole upload. Then it answers with status 307, which means "send the same request to
  `/new`". (`sim.route()` tells the simulated server how to answer.)
prediction:
  question: What reaches `/new`?
  options:
    - id: empty
      text: A POST with an empty body
      if: { prints: ['/new got ""'] }
    - id: nothing
      text: Nothing, because the fetch fails
      if: { end: error }
    - id: whole
      text: The whole body
      if: { output: ["bodyUsed: true", '/new got "two teas"'] }
  answer: whole
  why: Fetch remembers what the body was made from, which here is a string. After a redirect or a 401, it makes a new body from that string. Your own `order` stays used.
notes:
  - at: { event: Enqueue, node: hidden copy }
    text: The body goes to the server. The picture also shows a **hidden copy**, which stands for the string that fetch remembers. A real fetch does not send a saved stream. It makes a new one from the string.
  - at: { event: Forward, node: network, nth: 2 }
    text: After the 307, fetch sends the same bytes to `/new`. It still remembers the string, because another redirect could follow.
  - at: { event: Discard, node: hidden copy }
    text: This answer is final, so fetch does not need the body again.
links:
  - { text: Redirects, url: "https://fetch.spec.whatwg.org/#http-redirect-fetch" }
  - { text: The Request constructor, url: "https://fetch.spec.whatwg.org/#dom-request" }
