title: Fix the upload
description: "An exercise: upload values from an async generator with fetch(), as they are made."
prose: |
  A thermometer should send each reading to the server as soon as it is taken. The server answers with what it
  received. The program throws no error, but it sends the wrong text.

  It needs three changes. After each run, the **Findings** tab tells you what is still wrong.
exercise:
  goals:
    - text: The server sends back the three readings
      if: { end: finished, noFinding: [error, stringified-body], prints: ["18 °C;19 °C;21 °C;"] }
    - text: Each reading is sent when it is taken, all in one request
      if:
        {
          happens:
            [{ event: Forward, node: network, after: 100, before: 200 }, { event: Forward, node: network, after: 300 }],
          count: { of: { event: Create, node: network }, atMost: 2 },
        }
    - text: It prints whatever the server answers
      server: "sim.route(/./, ({ body }) => ({ body: `Logged ${body}` }));"
      if: { end: finished, prints: ["Logged 18 °C;19 °C;21 °C;"] }
  hint: The body must be a real `ReadableStream`. Its chunks must be bytes. And a streamed upload needs `duplex`.
  why: The body is now a real stream of bytes, sent with `duplex`. A browser also needs HTTP/2 or later for it. Where streamed uploads are not available, send one request for each reading.
notes:
  - at: { event: Forward, node: network }
    text: One chunk of 23 bytes is uploaded, but no reading has been taken yet. Click the chunk to see what it contains.
findings: [not-bytes, stringified-body]
links:
  - { text: Extracting a body, url: "https://fetch.spec.whatwg.org/#concept-bodyinit-extract" }
  - { text: duplex, url: "https://fetch.spec.whatwg.org/#dom-requestinit-duplex" }
