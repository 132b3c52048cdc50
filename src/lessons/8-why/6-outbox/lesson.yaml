title: The offline outbox
rules: [cache-post]
sideBySide: true
standard: { output: [TypeError], never: [{ event: Store }] }
prose: |
  You write a mail on a train, with no signal. Could a cache keep the POST until later? The standard stores only GET, and
  refuses. Under `cache-post`, any method can be a key, and `put()` consumes the request's body too.
prediction:
  question: Under that rule, what happens when the key is fetched later?
  options:
    - id: sent
      text: The mail is sent, body and all
      if: { output: ["sent: dear all"] }
    - id: used
      text: It rejects, since `put()` used the body
      if: { happens: [{ event: Refuse, text: used }] }
    - id: empty
      text: An empty POST is sent
      if: { output: ["sent: "] }
  answer: sent
  why: "`mail` is used, and `put()` would refuse it now, but `keys()` gives a fresh request, unread. The catch is that matching ignores bodies, so a second mail to `/send` would replace the first."
notes:
  - at: { event: Store }
    text: Under the rule, the request's body has drained into the cache. Under the standard, `put()` is refused and the mail is not kept.
  - at: { event: Body, node: stored }
    text: "`keys()` makes a new Request, with a new stream over the stored bytes."
  - at: { event: Forward, node: network }
    text: Back online, the mail goes out. Next, you build an outbox that needs no change to the rules.
links:
  - { text: put(), url: "https://w3c.github.io/ServiceWorker/#cache-put" }
  - { text: The discussion in 2014, url: "https://github.com/w3c/ServiceWorker/issues/550" }
