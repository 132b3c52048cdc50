title: Fix the progress bar
description: "An exercise: show a percentage only when Content-Length can be trusted, and a count of bytes when it cannot."
prose: |
  This program prints its progress after each chunk. For this download, it reaches 976%.

  Make it print a percentage only when it knows the total. When it does not, print the bytes so far, like this:
  `400 bytes`. Do not change the server.
exercise:
  goals:
    - text: For the compressed poem, it prints `400 bytes` and no percentage
      if: { end: finished, noFinding: [error], prints: [400 bytes], never: [{ event: Log, text: "%" }] }
    - text: For a file that is not compressed, it prints percentages
      server: "sim.route(/./, { body: new Uint8Array(1000), chunkSize: 250 });"
      if: { end: finished, output: [25%, 50%, 75%, 100%] }
    - text: When there is no `Content-Length`, it prints bytes
      server: 'sim.route(/./, { chunks: ["abc", "de"], headers: { "transfer-encoding": "chunked" } });'
      if: { end: finished, output: [3 bytes, 5 bytes] }
  hint: You know the total only if there is a `Content-Length` header and no `Content-Encoding` header.
  why: The program now shows only what it knows. A server on another origin can hide `Content-Encoding` from you, so also stop showing a percentage when the count passes the total.
notes:
  - at: { event: Log }
    text: The program divides 400 decompressed bytes by 41 compressed bytes.
links:
  - { text: Content-Length, url: "https://fetch.spec.whatwg.org/#content-length-header" }
  - { text: Which headers you can see, url: "https://fetch.spec.whatwg.org/#cors-safelisted-response-header-name" }
