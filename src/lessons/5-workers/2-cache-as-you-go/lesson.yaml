title: Cache as you go
description: A service worker that answers from the cache, and stores a clone of each good response while the page reads it.
prose: |
  This service worker answers from the cache if it can. If it cannot, it fetches the file, gives the response to the
  page, and stores a clone.

  `put()` would also store an error page, such as a 500. So the worker checks the status first. `waitUntil()` asks the
  browser to keep the worker running until a promise has settled.

  A page asks for the file twice. The second time, the network is off.
prediction:
  question: On the first visit, when does the page get its first chunk?
  options:
    - id: stored
      text: After the cache has stored the file
      if: { happens: [{ event: Store }, { event: Forward, node: page, nth: 1 }] }
    - id: downloaded
      text: After the download is complete
      if: { happens: [{ event: Finish, node: network }, { event: Forward, node: page, nth: 1 }] }
    - id: at-once
      text: As soon as that chunk arrives
      if:
        {
          happens: [{ event: Forward, node: page }, { event: Deliver, other: tee, chunk: 2 }],
          prints: ["{ status: 200, bytes: 121 }"],
        }
  answer: at-once
  why: The worker does not await `put()`, so the page and the cache read at the same time. `waitUntil()` lets the cache finish, and the page does not wait for it.
notes:
  - at: { event: Body, node: copy }
    text: The file was not in the cache, so the worker fetched it. It clones the response now, before the page or the cache locks the body.
  - at: { event: Forward, node: cache, chunk: 1 }
    text: The page and the cache both have chunk 1, while the rest is still on its way. Both queues are empty.
  - at: { event: Body, node: hit }
    text: On the second visit, the file is in the cache. The network is off, but the page gets the same bytes.
findings: [cached-failure, unawaited-work]
links:
  - { text: respondWith(), url: "https://w3c.github.io/ServiceWorker/#fetch-event-respondwith" }
  - { text: waitUntil(), url: "https://w3c.github.io/ServiceWorker/#wait-until-method" }
