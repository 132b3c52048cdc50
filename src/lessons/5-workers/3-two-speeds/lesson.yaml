title: One film, two speeds
description: How much memory a cloned response needs when the page reads more slowly than the cache.
prose: |
  This service worker gives a film to the page and stores a clone in the cache. So both branches of the tee have a
  reader, but one reader is slower.

  The film is 3 MB. The network delivers 5 MB each second, and the cache is just as fast. The page reads only 3 MB
  each second.
prediction:
  question: What is the largest part of the film that waits in memory?
  options:
    - id: none
      text: None, because the page slows the download
      if: { held: { atMost: 0 } }
    - id: all
      text: All 3 MB
      if: { held: { atLeast: 3000000 } }
    - id: gap
      text: About 1 MB
      if: { held: { atLeast: 1000000, atMost: 1000000 } }
  answer: gap
  why: The slower branch holds only the chunks that it is behind by. Two readers of similar speed need little memory. If one reader stops, its branch holds all the rest of the film.
notes:
  - at: { event: Forward, node: cache, chunk: 2 }
    text: The cache is ready first, so it sets the speed. The page is still busy with chunk 1, and chunk 2 waits in the page's branch.
  - at: { event: Store }
    text: The cache has the whole film. The page is two chunks behind, and only those two are in memory.
  - at: { event: Finish, node: page }
    text: "The page has now read everything. Try this: use `sim.pageSpeed(500_000)`, then `5_000_000`, and compare the charts."
links:
  - { text: tee(), url: "https://streams.spec.whatwg.org/#rs-tee" }
  - { text: respondWith(), url: "https://w3c.github.io/ServiceWorker/#fetch-event-respondwith" }
