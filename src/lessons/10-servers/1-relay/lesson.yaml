title: Passing on a model's reply
description: How a server handler streams the reply of an AI model to its client with new Response(upstream.body).
prose: |
  Many servers use Request and Response too. A **handler** is a function that gets a request and returns a Response.
  The program that sent the request is the **client**. This handler is written as for Next.js. Deno, Bun and
  Cloudflare Workers are similar.

  It asks a language model for a reply, and passes that reply on. This is called a **relay**, and the model is its
  **upstream**. The headers take 40 ms. Then the model sends four chunks, one every 100 ms.
prediction:
  question: When does the client get the first word?
  options:
    - id: return
      text: After 40 ms, when the handler returns
      if: { happens: [{ event: Forward, node: page, before: 100 }] }
    - id: first
      text: After 140 ms, when the model sends it
      if:
        {
          output: [returning at 40 ms, complete at 440 ms],
          happens: [{ event: Forward, node: page, nth: 1, after: 140, before: 141 }],
        }
    - id: end
      text: After 440 ms, when the reply is complete
      if: { never: [{ event: Forward, node: page, before: 440 }] }
  answer: first
  why: The handler returns a stream, and the server sends each chunk as it arrives. With `await upstream.text()`, the client would see nothing until the model had finished.
notes:
  - at: { event: Log, text: returning }
    text: The handler returns now, before any word exists. The server sends the status and the headers to the client.
  - at: { event: Forward, node: page, chunk: 2 }
    text: The handler has finished, but its stream is still at work. Each chunk goes straight from the model to the client.
links:
  - { text: The Response constructor, url: "https://fetch.spec.whatwg.org/#dom-response" }
