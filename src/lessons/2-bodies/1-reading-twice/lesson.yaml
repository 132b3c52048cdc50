title: Reading a body twice
description: Why res.text() fails after res.json(), and what bodyUsed means.
prose: |
  You do not have to read `res.body` yourself. `json()`, `text()` and `blob()` read it to the end for you. This course
  calls such a method a **consumer**.

  This program first asks for the body as JSON, and then as text.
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
  why: A response keeps no copy of what was read. That is why a large file can pass through it in little memory. If you need both, call `text()` once, and pass the result to `JSON.parse()`.
notes:
  - at: { event: Body, node: res }
    text: The picture draws a Response as a **frame**, which is a box around the stream of its body. No byte of the body has arrived yet.
  - at: { event: Disturb }
    text: "`json()` gets a reader and starts to read, so the stream is disturbed. **bodyUsed** means exactly that: the stream of the body is disturbed."
  - at: { event: Refuse }
    text: All the chunks went to `json()`, and the stream has nothing left. An empty string would hide the mistake, so `text()` rejects.
findings: [body-used]
links:
  - { text: Consuming a body, url: "https://fetch.spec.whatwg.org/#concept-body-consume-body" }
  - { text: bodyUsed, url: "https://fetch.spec.whatwg.org/#dom-body-bodyused" }
