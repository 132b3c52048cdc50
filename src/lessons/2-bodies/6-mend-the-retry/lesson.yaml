title: Mend the retry
prose: |
  This server is busy, and answers 503 twice before it takes an order. The program should keep trying, but its second
  attempt never leaves. Mend the program, and leave the server as it is.
exercise:
  goals:
    - text: It prints the server's `Got two teas`
      if: { end: finished, noFinding: [error], prints: [Got two teas] }
    - text: Each of the three attempts carries the order
      if: { count: { of: { event: Forward, node: network }, atLeast: 3 } }
    - text: It works when the server is busy for longer
      server: |
        sim.route(/./, ({ count, body }) => (count < 5 ? { status: 503 } : { body: `Try ${count}: ${body}` }));
      if: { end: finished, prints: ["Try 5: two teas"] }
  hint: Each `fetch()` needs a body that nobody has read. Make a new Request each time, or send `order.clone()`.
  why: Each attempt now has a body of its own. If you used `clone()`, the next chapter shows what that does.
notes:
  - at: { event: Refuse }
    text: The first `fetch()` used the body of `order`. Fetch's hidden copy is for redirects, not for your retries.
links:
  - { text: The Request constructor, url: "https://fetch.spec.whatwg.org/#dom-request" }
  - { text: Request's clone(), url: "https://fetch.spec.whatwg.org/#dom-request-clone" }
