title: What if responses were cloned for you?
description: Why fetch(), cache.put() and respondWith() do not clone their argument automatically.
rules: [auto-clone]
sideBySide: true
standard: { held: { atMost: 500000 }, output: ["copy.bodyUsed: true"] }
prose: |
  The error "body already used" is annoying. In 2014 the authors of the standard discussed a way to avoid it. With the
  rule `auto-clone`, `fetch()`, `cache.put()` and `respondWith()` clone what you give them. Your own object stays
  readable.

  This program makes one clone and reads both branches. With the standard, it holds almost nothing in memory.
prediction:
  question: How much of the 3 MB film does it hold with `auto-clone`?
  options:
    - id: same
      text: Almost nothing, as before
      if: { held: { atMost: 500000 } }
    - id: all
      text: All of it
      if: { held: { atLeast: 3000000, atMost: 3500000 }, output: ["copy.bodyUsed: false"] }
    - id: twice
      text: All of it, twice
      if: { held: { atLeast: 6000000 } }
  answer: all
  why: A body can stay readable only if all of it is kept. Today you can add a `clone()` where you need one. But you could never remove this automatic one. So the idea was rejected.
notes:
  - at: { event: Lock, other: tee, nth: 2 }
    text: With the rule, `put()` makes a second tee that the program did not ask for. `copy` keeps one of its branches.
  - at: { event: Store }
    text: Compare the bytes held in the two runs. Every program would pay this cost, to help the few that read a body again.
links:
  - { text: put(), url: "https://w3c.github.io/ServiceWorker/#cache-put" }
  - { text: The discussion in 2014, url: "https://github.com/w3c/ServiceWorker/issues/550" }
