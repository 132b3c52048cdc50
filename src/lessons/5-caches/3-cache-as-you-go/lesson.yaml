title: Cache as you go
prose: |
  A **service worker** stands between a page and the network. This one answers from the cache if it can. If not, it
  fetches, gives the response to the page, and caches a clone.

  A page visits twice, and the second time it is offline.
prediction:
  question: On the first visit, when does the page get its first chunk?
  options:
    - id: stored
      text: Once the cache has stored the file
      if: { happens: [{ event: Store }, { event: Forward, node: page, nth: 1 }] }
    - id: downloaded
      text: Once the download is complete
      if: { happens: [{ event: Finish, node: network }, { event: Forward, node: page, nth: 1 }] }
    - id: at-once
      text: As soon as that chunk arrives
      if:
        {
          happens: [{ event: Forward, node: page }, { event: Deliver, other: tee, chunk: 2 }],
          prints: ["{ status: 200, bytes: 121 }"],
        }
  answer: at-once
  why: The worker does not await `put()`, so both branches are read together. `waitUntil()` keeps the worker alive until the cache has finished, without holding up the page.
notes:
  - at: { event: Body, node: copy }
    text: A miss, so the worker fetched. It clones now, before either consumer has locked the body.
  - at: { event: Forward, node: cache, chunk: 1 }
    text: The page and the cache each have chunk 1 while the rest is still on its way. Neither queue holds anything.
  - at: { event: Body, node: hit }
    text: The second visit is a hit, with a fresh body from the cache. The network is off, and the page cannot tell.
links:
  - { text: respondWith(), url: "https://w3c.github.io/ServiceWorker/#fetch-event-respondwith" }
  - { text: waitUntil(), url: "https://w3c.github.io/ServiceWorker/#wait-until-method" }
