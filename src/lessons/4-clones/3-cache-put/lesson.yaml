title: Storing a response in a cache
description: What cache.put() does to the request and the response that you give it.
prose: |
  A **cache** stores responses so that you can use them later. Each response is stored under a request, which is
  called its key. A key must be a GET request.

  `cache.put(key, res)` stores a response that you already have. `add()` and `addAll()` fetch the response first, and
  then store it.
prediction:
  question: After `put()`, whose `bodyUsed` is true?
  options:
    - id: neither
      text: Neither, because the cache makes a copy
      if: { prints: ["key: false res: false"] }
    - id: res
      text: Only the response's
      if: { output: ["key: false res: true", TypeError] }
    - id: both
      text: Both the key's and the response's
      if: { prints: ["key: true res: true"] }
  answer: res
  why: "`put()` is a consumer, like `text()`, so it reads the body of the response. The key is a GET request and has no body. Its `bodyUsed` stays false, so you can use the same key as often as you like."
notes:
  - at: { event: Forward, node: cache }
    text: "`put()` is a reader like any other. It locks the body and reads it into the cache."
  - at: { event: Store }
    text: The entry exists only after the last chunk has arrived. `key` was passed to `fetch()` and to `put()`, and its `bodyUsed` is still false.
  - at: { event: Refuse }
    text: "`put()` refuses a response that was already read. To store a response twice, or to store it and also read it, clone it first."
findings: [body-used]
links:
  - { text: put(), url: "https://w3c.github.io/ServiceWorker/#cache-put" }
  - { text: addAll(), url: "https://w3c.github.io/ServiceWorker/#cache-addAll" }
