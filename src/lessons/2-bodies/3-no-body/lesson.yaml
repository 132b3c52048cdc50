title: No body, or an empty one
prose: |
  `body` is either a stream or `null`. A GET request has no body, and nor has a 204 response. `new Response("")` does
  have one, with no bytes in it.

  `text()` gives `""` for both of these responses. The program then asks each again.
prediction:
  question: Which can be read a second time?
  options:
    - id: none
      text: Only the one with no body
      if: { output: [none works, empty fails] }
    - id: both
      text: "Both: there was nothing to use up"
      if: { output: [none works, empty works] }
    - id: neither
      text: Neither
      if: { output: [none fails, empty fails] }
  answer: none
  why: Being used is a fact about a stream. With no stream there is nothing to disturb, so `text()` works any number of times. An empty stream is used once, like any other.
notes:
  - at: { event: Body, node: empty }
    text: The frame of `none` has nothing in it. The frame of `empty` holds a real stream, which happens to be closed already.
  - at: { event: Disturb }
    text: No chunk moves, but the read is enough. `empty` is now used. `none` has been through `text()` too, and is not.
  - at: { event: Refuse, node: empty }
    text: "`none` has just answered for the second time. `empty` is refused."
links:
  - { text: bodyUsed, url: "https://fetch.spec.whatwg.org/#dom-body-bodyused" }
  - { text: Consuming a body, url: "https://fetch.spec.whatwg.org/#concept-body-consume-body" }
