title: What if it cloned for you?
rules: [auto-clone]
sideBySide: true
standard: { held: { atMost: 500000 }, output: ["copy.bodyUsed: true"] }
prose: |
  "Body already used" is a nuisance, and in 2014 a cure was weighed. Under `auto-clone`, `fetch()`, `cache.put()` and
  `respondWith()` clone what you give them, so yours stays readable.

  This program is careful: one `clone()`, and both branches read. Under the standard it holds next to nothing.
prediction:
  question: How much of the 3 MB film does it hold under `auto-clone`?
  options:
    - id: same
      text: Next to nothing, as before
      if: { held: { atMost: 500000 } }
    - id: all
      text: All of it
      if: { held: { atLeast: 3000000, atMost: 3500000 }, output: ["copy.bodyUsed: false"] }
    - id: twice
      text: All of it, twice over
      if: { held: { atLeast: 6000000 } }
  answer: all
  why: To stay readable, a body must be kept whole. You can add a `clone()` where you want one, but you could never take this one away. So the idea was dropped.
notes:
  - at: { event: Lock, other: tee, nth: 2 }
    text: Under the rule, `put()` makes a second tee that nobody asked for, and leaves `copy` a branch of its own.
  - at: { event: Store }
    text: Compare the bytes held. Every caller would pay this, to help the few who read a body again.
links:
  - { text: put(), url: "https://w3c.github.io/ServiceWorker/#cache-put" }
  - { text: The discussion in 2014, url: "https://github.com/w3c/ServiceWorker/issues/550" }
