title: Uploading a stream
prose: |
  A request's body can be a stream of your own, sent while it is still being made. You must add `duplex: "half"`, which
  says that the whole request goes out before you see the response.

  Here are the same bytes and the same 307, but the body is a stream.
prediction:
  question: What reaches `/new` this time?
  options:
    - id: whole
      text: The whole body, as before
      if: { count: { of: { event: Forward, node: network }, atLeast: 2 } }
    - id: nothing
      text: "Nothing: the fetch fails"
      if: { output: [TypeError], happens: [{ event: Refuse, text: cannot-resend }] }
    - id: get
      text: A GET with no body
      if: { happens: [{ event: Create, node: response }] }
  answer: nothing
  why: A string or a Blob can be sent again from the original. A stream may be endless, so fetch does not keep it. Only a 303 can be followed, since that drops the body.
notes:
  - at: { event: Forward, node: network }
    text: There is no tee and no hidden copy. The chunk goes straight to the server, and is gone.
  - at: { event: Refuse }
    text: "The server asks again, and there is nothing to send. Try adding `status: 303` beside `redirect`, or removing `.stream()`."
links:
  - { text: Redirects, url: "https://fetch.spec.whatwg.org/#http-redirect-fetch" }
  - { text: A body's source, url: "https://fetch.spec.whatwg.org/#concept-body-source" }
