title: No body, or an empty body
description: Why a response whose body is null behaves differently from a response with an empty body.
prose: |
  `body` is either a stream or `null`. A GET request has no body, and a response with status 204 has none either. `new
  Response("")` is different: it has a body, and that body has zero bytes.

  The first `text()` gives `""` for both of these responses. Then the program calls `text()` on each again.
prediction:
  question: Which response can be read a second time?
  options:
    - id: none
      text: Only the one with no body
      if: { output: [none works, empty fails] }
    - id: both
      text: Both, because neither had any bytes
      if: { output: [none works, empty works] }
    - id: neither
      text: Neither
      if: { output: [none fails, empty fails] }
  answer: none
  why: Only a stream can be disturbed. A response with no body has no stream, so `text()` works any number of times. An empty stream can be read only once, like every other stream.
notes:
  - at: { event: Body, node: empty }
    text: The frame of `none` has nothing in it. The frame of `empty` holds a real stream, which is already closed.
  - at: { event: Disturb }
    text: No chunk moves, but the read is enough to disturb the stream. `empty.bodyUsed` is now true. `none.bodyUsed` is still false.
  - at: { event: Refuse, node: empty }
    text: The second `text()` has worked for `none`. For `empty`, it is refused.
links:
  - { text: bodyUsed, url: "https://fetch.spec.whatwg.org/#dom-body-bodyused" }
  - { text: Consuming a body, url: "https://fetch.spec.whatwg.org/#concept-body-consume-body" }
