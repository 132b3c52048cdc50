title: Mend the upload
prose: |
  A thermometer's readings should go to the server as they are taken, and the server echoes what it got. The program
  throws nothing, and sends nonsense. It takes three changes, and the findings will lead you through them.
exercise:
  goals:
    - text: The server echoes the three readings
      if: { end: finished, noFinding: [error, stringified-body], prints: ["18 °C;19 °C;21 °C;"] }
    - text: Each is sent as it is taken, in one request
      if:
        {
          happens:
            [{ event: Forward, node: network, after: 100, before: 200 }, { event: Forward, node: network, after: 300 }],
          count: { of: { event: Create, node: network }, atMost: 2 },
        }
    - text: It prints whatever the server answers
      server: "sim.route(/./, ({ body }) => ({ body: `Logged ${body}` }));"
      if: { end: finished, prints: ["Logged 18 °C;19 °C;21 °C;"] }
  hint: The body must be a real `ReadableStream`, its chunks must be bytes, and a streamed upload needs `duplex`.
  why: A real stream, of bytes, with `duplex`. That works wherever streamed uploads do, and not only in Node.
notes:
  - at: { event: Forward, node: network }
    text: One chunk of 23 bytes goes up, and no reading has been taken. Click the chunk to see what it says.
links:
  - { text: Extracting a body, url: "https://fetch.spec.whatwg.org/#concept-bodyinit-extract" }
  - { text: duplex, url: "https://fetch.spec.whatwg.org/#dom-requestinit-duplex" }
