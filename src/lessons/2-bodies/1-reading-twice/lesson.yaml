title: A body is a stream
prose: |
  `fetch()` resolves as soon as the headers are in. The **body** comes later, through the stream `res.body`.
  `json()`, `text()`, `blob()` and the other **consumers** read that stream to its end for you.

  This program wants the reply as data, and then as text.
prediction:
  question: What does `res.text()` do?
  options:
    - id: text
      text: It gives the same JSON, as text
      if: { count: { of: { event: Deliver, other: text() }, atLeast: 1 } }
    - id: empty
      text: It gives an empty string
      if: { prints: ["characters: 0"] }
    - id: rejects
      text: It rejects with a `TypeError`
      if: { output: [6 rivers, TypeError] }
  answer: rejects
  why: A response keeps no copy of what was read, which is how a film can pass through it. To have both, call `text()` once and `JSON.parse()` the result.
notes:
  - at: { event: Body, node: res }
    text: The frame is the Response, and the stream inside it is the body. Not one byte has arrived yet.
  - at: { event: Disturb }
    text: "`json()` takes a reader and starts to read. The stream is disturbed, and that is all that **bodyUsed** means."
  - at: { event: Refuse }
    text: The chunks went to `json()`, and the stream has nothing left. An empty string would hide the mistake, so `text()` rejects.
links:
  - { text: Consuming a body, url: "https://fetch.spec.whatwg.org/#concept-body-consume-body" }
  - { text: bodyUsed, url: "https://fetch.spec.whatwg.org/#dom-body-bodyused" }
