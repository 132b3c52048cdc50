title: One film, two speeds
prose: |
  Now both branches have a reader. This **service worker** answers a page's request for the film, and caches a clone.

  The film is 3 MB. The network brings 5 MB a second, and the cache keeps up. The page reads only 3 MB a second.
prediction:
  question: How much of the film waits in memory at the worst moment?
  options:
    - id: none
      text: "None: the page slows the download"
      if: { held: { atMost: 0 } }
    - id: all
      text: All 3 MB
      if: { held: { atLeast: 3000000 } }
    - id: gap
      text: About 1 MB
      if: { held: { atLeast: 1000000, atMost: 1000000 } }
  answer: gap
  why: The slower branch holds only as much as it is behind. Two readers of similar speed cost little, and one that stops costs the rest of the film.
notes:
  - at: { event: Forward, node: cache, chunk: 2 }
    text: The cache is ready first, so it sets the pace. The page is still busy with chunk 1, and chunk 2 waits in its branch.
  - at: { event: Store }
    text: The cache has the whole film. The page is two chunks behind, and those two are all that is held.
  - at: { event: Finish, node: page }
    text: The page catches up. Try `sim.pageSpeed(500_000)`, and then `5_000_000`, and compare the charts.
links:
  - { text: tee(), url: "https://streams.spec.whatwg.org/#rs-tee" }
  - { text: respondWith(), url: "https://w3c.github.io/ServiceWorker/#fetch-event-respondwith" }
