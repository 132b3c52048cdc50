title: Answering a page's request
description: How a service worker answers with respondWith(), and who reads the body of the response.
prose: |
  A **service worker** is a script that runs between a page and the network. It gets a `fetch` event for each
  request that the page makes. It answers by passing a Response, or a promise of one, to **respondWith()**.

  This worker fetches the file and returns the response. `sim.visit()` makes a simulated page ask for a file.
prediction:
  question: When `load()` returns, how much of the body has been downloaded?
  options:
    - id: all
      text: All of it
      if: { happens: [{ event: Finish, node: network }, { event: Log, text: returning }] }
    - id: none
      text: None of it
      if:
        {
          happens: [{ event: Log, text: returning }, { event: Pass, other: network, chunk: 1 }],
          prints: [the page got 121 bytes],
        }
  answer: none
  why: The worker passes on a stream, not the finished bytes. The page reads that stream. So the page is a consumer, and it needs a body that is not locked and not used.
notes:
  - at: { event: Log, text: returning }
    text: Only the headers have arrived. The worker has no more work to do.
  - at: { event: Forward, node: page, chunk: 1 }
    text: The page has locked the body, and gets each chunk as it arrives.
findings: [failed-event]
links:
  - { text: respondWith(), url: "https://w3c.github.io/ServiceWorker/#fetch-event-respondwith" }
