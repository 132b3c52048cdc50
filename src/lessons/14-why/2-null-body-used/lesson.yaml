title: What if a request with no body worked only once?
description: Why bodyUsed stays false for a request that has no body, and what would break otherwise.
rules: [null-body-used]
sideBySide: true
standard: { output: [updated] }
prose: |
  Today, a request with no body never becomes used. In a draft of the standard from 2014, it did. "Used" was a flag on
  the object, and every consumer set it, even with no body. The rule `null-body-used` brings that back.

  This program stores two new responses, one after the other, under the same key.
prediction:
  question: With that rule, what does the second `put()` do?
  options:
    - id: rejects
      text: It rejects, because the key is used
      if: { output: [TypeError], happens: [{ event: Refuse, node: key }] }
    - id: updates
      text: It replaces the entry, because the response is new
      if: { output: [updated] }
    - id: adds
      text: It adds a second entry
      if: { count: { of: { event: Store }, atLeast: 2 }, never: [{ event: Evict }] }
  answer: rejects
  why: Each key would work only once. Every service worker would have to clone its GET requests, although they contain no data. So `bodyUsed` now depends only on the stream.
notes:
  - at: { event: MarkUsed, node: key }
    text: "`key` has no body, so its frame is empty. With the rule, the first `put()` still sets **bodyUsed**."
  - at: { event: Refuse }
    text: With the rule, the key is now refused, although it never held a byte. With the standard, you can use the same key as often as you like.
links:
  - { text: bodyUsed, url: "https://fetch.spec.whatwg.org/#dom-body-bodyused" }
  - { text: The discussion in 2014, url: "https://github.com/w3c/ServiceWorker/issues/550" }
