title: Fix the service worker
description: "An exercise: a service worker stores a response in the cache, and the page gets a network error."
prose: |
  This service worker should give a style sheet to the page, and store it for when the network is off. It fills the
  cache correctly. But on the first visit, the page gets an error.
exercise:
  goals:
    - text: Both visits get the whole style sheet
      if: { end: finished, noFinding: [error], receives: { node: page, atLeast: 242 } }
    - text: It is fetched once, and then comes from the cache
      if:
        {
          count: { of: { event: Create, node: network }, atMost: 1 },
          happens: [{ event: Store }, { event: Create, node: stored body }, { event: Finish, node: page, value: Done }],
        }
    - text: It works when the server sends another style sheet
      server: 'sim.route(/./, { body: "p { margin: 0 }".repeat(20), chunkSize: 100 });'
      if: { end: finished, receives: { node: page, atLeast: 600, atMost: 600 } }
  hint: The cache and the page both need to read, and there is only one body. Clone the response before either of them reads it.
  why: The cache and the page now each have their own body. If you await `put()` before you answer, the page must wait for the whole file. `waitUntil()` avoids that.
notes:
  - at: { event: Refuse }
    text: "`respondWith()` needs a body that the page can read. Click **bodyUsed** to see what read this one."
links:
  - { text: put(), url: "https://w3c.github.io/ServiceWorker/#cache-put" }
  - { text: respondWith(), url: "https://w3c.github.io/ServiceWorker/#fetch-event-respondwith" }
