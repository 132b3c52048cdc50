title: Putting it in a cache
prose: |
  A **cache** stores responses, each under a request as its key. `cache.put(key, res)` stores one that you have.
  `add()` and `addAll()` do the fetching too. Only a GET request can be a key.
prediction:
  question: After `put()`, which of the two is used?
  options:
    - id: neither
      text: "Neither: the cache takes a copy"
      if: { prints: ["key: false res: false"] }
    - id: res
      text: Only the response
      if: { output: ["key: false res: true", TypeError] }
    - id: both
      text: Both
      if: { prints: ["key: true res: true"] }
  answer: res
  why: "`put()` is a consumer, like `text()`, and `add()` and `addAll()` consume what they fetch. The key has no body, so it can never be used, and works again and again."
notes:
  - at: { event: Forward, node: cache }
    text: "`put()` is just another reader. It locks the body and drains it into the cache."
  - at: { event: Store }
    text: The entry exists only once the last chunk is in. `key` has been through `fetch()` and `put()`, and is still unused.
  - at: { event: Refuse }
    text: "`put()` refuses a used response. To store one twice, or to store it and read it, clone it first."
links:
  - { text: put(), url: "https://w3c.github.io/ServiceWorker/#cache-put" }
  - { text: addAll(), url: "https://w3c.github.io/ServiceWorker/#cache-addAll" }
