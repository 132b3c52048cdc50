title: Passing on the headers
description: Why a proxy that copies the headers of a fetch() response causes ERR_CONTENT_DECODING_FAILED in the browser.
prose: |
  It seems safe to pass on the upstream's headers together with its body.

  This model compresses its reply, and says so with `Content-Encoding: gzip`.
prediction:
  question: What does the handler return?
  options:
    - id: plain
      text: Plain text, with no `Content-Encoding`
      if: { output: ["null", 22 bytes] }
    - id: wrong
      text: Plain text, with a header that says `gzip`
      if: { output: [gzip, 22 bytes] }
    - id: packed
      text: Compressed bytes, with a header that says `gzip`
      if: { output: [gzip, 42 bytes] }
  answer: wrong
  why: "`fetch()` decompressed the body, but it did not change the headers. Some servers correct this for you. Many do not, and a browser then fails to decode the reply. Copy only the headers that you need, such as `Content-Type`."
notes:
  - at: { event: Log, text: gzip }
    text: "`reply` says that it is gzip. Its `Content-Length` is wrong too, because it counts the compressed bytes."
  - at: { event: Forward, node: page }
    text: The client gets plain text. This simulated client only counts the bytes. A browser would try to decompress them, and fail.
findings: [wrong-header]
links:
  - { text: How fetch decompresses, url: "https://fetch.spec.whatwg.org/#handle-content-codings" }
