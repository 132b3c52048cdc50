title: Taking it out again
prose: |
  `cache.match()` looks up a response. It goes by the request's URL, method and headers, and never touches the
  request's body.

  This program matches an entry, reads it to the end, and matches it again.
prediction:
  question: What does the second `match()` give?
  options:
    - id: fresh
      text: A response that can be read
      if: { output: [hello, "second: false", hello] }
    - id: used
      text: The same response, now used
      if: { prints: ["second: true"] }
    - id: gone
      text: "`undefined`: reading took the entry out"
      if: { prints: ["second: undefined"] }
  answer: fresh
  why: A cache holds bytes, not Response objects. `match()` makes a fresh, unread response each time, and `keys()` does the same for requests. There is no need to clone either.
notes:
  - at: { event: Store }
    text: "`add()` fetched the response and consumed it. The program never saw it."
  - at: { event: Body, node: second }
    text: "`first` is used up, but here is a new frame with a new stream over the same stored bytes. There is no tee, and nothing queues."
links:
  - { text: match(), url: "https://w3c.github.io/ServiceWorker/#cache-match" }
  - { text: keys(), url: "https://w3c.github.io/ServiceWorker/#cache-keys" }
