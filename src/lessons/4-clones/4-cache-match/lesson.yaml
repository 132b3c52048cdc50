title: Reading a response from a cache
description: Whether a response from cache.match() can be read more than once, and whether you must clone it.
prose: |
  `cache.match()` looks for a stored response. You give it a URL or a request. It gives you a Response, or `undefined`
  if it finds none.

  This program finds an entry and reads it to the end. Then it looks for the same entry again.
prediction:
  question: What does the second `match()` give?
  options:
    - id: fresh
      text: A response that can be read
      if: { output: [hello, "second: false", hello] }
    - id: used
      text: The same response, which is now used
      if: { prints: ["second: true"] }
    - id: gone
      text: "`undefined`, because reading removed the entry"
      if: { prints: ["second: undefined"] }
  answer: fresh
  why: A cache holds bytes, not Response objects. Each `match()` makes a new response that has not been read. `keys()` does the same for requests. You do not need to clone them.
notes:
  - at: { event: Store }
    text: "`add()` fetched the response and read it into the cache. The program never saw that response."
  - at: { event: Body, node: second }
    text: "`first` has been read. But `second` is a new Response, with a new stream of the same stored bytes. There is no tee, so nothing waits in a queue."
links:
  - { text: match(), url: "https://w3c.github.io/ServiceWorker/#cache-match" }
  - { text: keys(), url: "https://w3c.github.io/ServiceWorker/#cache-keys" }
