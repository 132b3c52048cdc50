title: Mend the worker
prose: |
  This service worker should serve a style sheet and keep it for when the network is gone. It fills the cache perfectly,
  and the first visitor gets an error.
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
  hint: "`put()` and the page are two consumers, and there is one body. Where is the last moment that it can be cloned?"
  why: Each consumer now has a body of its own. If you await `put()` before you answer, it works, but the page waits for the whole file. `waitUntil()` avoids that.
notes:
  - at: { event: Refuse }
    text: "`respondWith()` needs a body to give the page. Click **bodyUsed** to see where it went."
links:
  - { text: put(), url: "https://w3c.github.io/ServiceWorker/#cache-put" }
  - { text: respondWith(), url: "https://w3c.github.io/ServiceWorker/#fetch-event-respondwith" }
