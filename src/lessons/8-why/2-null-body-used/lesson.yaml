title: What if no body could be used?
rules: [null-body-used]
sideBySide: true
standard: { output: [updated] }
prose: |
  Why should an object with no body be special? In the draft of 2014 it was not. "Used" was a flag on the object, and
  consuming set it, body or no body. The rule `null-body-used` brings that back.

  This program stores a new response twice, under the same key.
prediction:
  question: Under that rule, what does the second `put()` do?
  options:
    - id: rejects
      text: It rejects, because of the key
      if: { output: [TypeError], happens: [{ event: Refuse, node: key }] }
    - id: updates
      text: It replaces the entry, as its response is new
      if: { output: [updated] }
    - id: adds
      text: It adds a second entry
      if: { count: { of: { event: Store }, atLeast: 2 }, never: [{ event: Evict }] }
  answer: rejects
  why: Keys would work only once, and every service worker would have to clone GET requests to protect no data at all. So `bodyUsed` became a question about the stream.
notes:
  - at: { event: MarkUsed, node: key }
    text: The frame of `key` is empty, yet the first `put()` marks it **bodyUsed**.
  - at: { event: Refuse }
    text: The key is spent, though it never held a byte. Under the standard, the same key serves for as long as you like.
links:
  - { text: bodyUsed, url: "https://fetch.spec.whatwg.org/#dom-body-bodyused" }
  - { text: The discussion in 2014, url: "https://github.com/w3c/ServiceWorker/issues/550" }
