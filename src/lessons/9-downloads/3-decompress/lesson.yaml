title: Decompressing a download
description: When a response needs DecompressionStream, and why it fails with "incorrect header check" when it does not.
prose: |
  `DecompressionStream` is a transform stream that is built in. Compressed bytes go in, and the original bytes come out.

  This program uses it on two downloads. `/archive.gz` is a gzip file, and has no `Content-Encoding` header.
  `/notes.txt` is a text file that the server sends with `Content-Encoding: gzip`.
prediction:
  question: For which download does it work?
  options:
    - id: archive
      text: Only `/archive.gz`
      if: { output: [/archive.gz works, /notes.txt fails] }
    - id: notes
      text: Only `/notes.txt`
      if: { output: [/archive.gz fails, /notes.txt works] }
    - id: both
      text: Both, because both were sent as gzip
      if: { output: [/archive.gz works, /notes.txt works] }
  answer: archive
  why: "`fetch()` has already decompressed `/notes.txt`, although the header still says `gzip`. Plain text is not valid gzip. Decompress a body yourself only when the file itself is compressed."
notes:
  - at: { event: Log, text: archive }
    text: "`fetch()` did not change the bytes of `/archive.gz`, so there was something to decompress."
  - at: { event: Throw }
    text: The second download is already plain text. The stream cannot decompress it again, so it fails.
links:
  - { text: DecompressionStream, url: "https://compression.spec.whatwg.org/#decompression-stream" }
  - { text: How fetch decompresses, url: "https://fetch.spec.whatwg.org/#handle-content-codings" }
