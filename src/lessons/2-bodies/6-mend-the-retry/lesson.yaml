title: Fix the retry
description: "An exercise: retry a POST request whose body was already used by the first fetch()."
prose: |
  This server is busy. It answers with status 503 twice before it accepts an order. The program should try again, but
  its second request is never sent.

  Fix the program. Do not change the server.
exercise:
  goals:
    - text: It prints the server's `Got two teas`
      if: { end: finished, noFinding: [error], prints: [Got two teas] }
    - text: Each of the three requests carries the order
      if: { count: { of: { event: Forward, node: network }, atLeast: 3 } }
    - text: It works when the server is busy for longer
      server: |
        sim.route(/./, ({ count, body }) => (count < 5 ? { status: 503 } : { body: `Try ${count}: ${body}` }));
      if: { end: finished, prints: ["Try 5: two teas"] }
  hint: Each `fetch()` needs a body that has not been read. Make a new Request for each attempt.
  why: Each attempt now has its own body. Retry a POST only when the server says, as here, that it did not accept it.
notes:
  - at: { event: Refuse }
    text: The first `fetch()` used the body of `order`. Fetch can send a body again for a redirect, but not for your own retry.
findings: [body-used, unread-body]
links:
  - { text: The Request constructor, url: "https://fetch.spec.whatwg.org/#dom-request" }
  - { text: Request's clone(), url: "https://fetch.spec.whatwg.org/#dom-request-clone" }
