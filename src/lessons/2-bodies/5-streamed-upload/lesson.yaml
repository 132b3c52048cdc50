title: Uploading a stream
description: How to use a ReadableStream as the body of a fetch() request, and when such an upload fails.
prose: |
  The body of a request can be a stream. Fetch then sends each chunk as soon as it is made. You must add `duplex:
  "half"`, which says that the whole request is sent before you get the response.

  A streamed upload needs HTTP/2 or later. In a browser it fails over HTTP/1.1, which many local test servers use.

  This program sends the same bytes and gets the same 307. But now the body is a stream.
prediction:
  question: What reaches `/new` this time?
  options:
    - id: whole
      text: The whole body, as before
      if: { count: { of: { event: Forward, node: network }, atLeast: 2 } }
    - id: nothing
      text: Nothing, because the fetch fails
      if: { output: [TypeError], happens: [{ event: Refuse, text: cannot-resend }] }
    - id: get
      text: A GET with no body
      if: { happens: [{ event: Create, node: response }] }
  answer: nothing
  why: Fetch can make a body again from a string or a Blob, but not from a stream. So a streamed upload fails on a 301, 302, 307 or 308, and on a 401 that asks for a password. Only a 303 is followed, with a GET that has no body.
notes:
  - at: { event: Forward, node: network }
    text: This time there is no hidden copy. The chunk goes to the server, and fetch has no way to make it again.
  - at: { event: Refuse }
    text: "The server asks for the body again, and fetch has nothing to send. Try this: add `status: 303` beside `redirect`, or remove `.stream()`."
findings: [refused-argument]
links:
  - { text: Redirects, url: "https://fetch.spec.whatwg.org/#http-redirect-fetch" }
  - { text: A body's source, url: "https://fetch.spec.whatwg.org/#concept-body-source" }
