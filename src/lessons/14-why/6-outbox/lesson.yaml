title: What if a cache could store a POST?
description: Why cache.put() refuses a POST request, and what would happen if it accepted one.
rules: [cache-post]
sideBySide: true
standard: { output: [TypeError], never: [{ event: Store }] }
prose: |
  You write an email on a train, with no network. Could a cache keep the POST request until later? The standard
  refuses, because a key must be a GET.

  With the rule `cache-post`, a key can have any method. `put()` then reads the body of the request too.
prediction:
  question: With that rule, what happens when the stored key is fetched later?
  options:
    - id: sent
      text: The email is sent, with its body
      if: { output: ["sent: dear all"] }
    - id: used
      text: The fetch rejects, because `put()` used the body
      if: { happens: [{ event: Refuse, text: used }] }
    - id: empty
      text: An empty POST is sent
      if: { output: ["sent: "] }
  answer: sent
  why: "`mail` is used, but `keys()` gives a new request that has not been read. One problem remains: a cache does not compare bodies. A second email to `/send` would replace the first."
notes:
  - at: { event: Store }
    text: With the rule, the body of the request is now in the cache. With the standard, `put()` is refused and the email is lost.
  - at: { event: Body, node: stored }
    text: "`keys()` makes a new Request, with a new stream of the stored bytes."
  - at: { event: Forward, node: network }
    text: The network is back, and the email is sent. In the next exercise, you do the same with no change to the rules.
findings: [refused-argument]
links:
  - { text: put(), url: "https://w3c.github.io/ServiceWorker/#cache-put" }
  - { text: The discussion in 2014, url: "https://github.com/w3c/ServiceWorker/issues/550" }
